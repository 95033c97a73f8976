"""Column headings are made of these words, in the languages of farms' files."""

import re
import unicodedata

_CAMEL_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")
_PLAIN_LETTERS = str.maketrans({"ł": "l", "ø": "o", "æ": "ae", "ı": "i", "º": " "})
_SQUARE = re.compile(r"\b(?:sq|square) (?=\w)")


def words_of(heading: str) -> list[str]:
    """The words lose capitals, accents and punctuation: "Fläche (m²)" gives ["flache", "m2"]."""
    spaced = _CAMEL_HUMP.sub(" ", heading).casefold().translate(_PLAIN_LETTERS)
    letters = unicodedata.normalize("NFKD", spaced.replace("^", ""))
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return _SQUARE.sub("sq", " ".join(re.findall(r"[^\W_]+", plain))).split()


def word_set(text: str) -> frozenset[str]:
    return frozenset(words_of(text))


def is_heading_word(word: str) -> bool:
    return "".join(words_of(word)) in FIELD | NAME | AREA | LATITUDE | LONGITUDE


LINKS = word_set("of the in en de del della dell di du la le des da do der van w v")
FIELD = word_set(
    "field fields fld parcel plot paddock block schlag feld feldstück parzelle parcelle îlot "
    "champ parcela campo finca talhão appezzamento particella perceel veld kavel pole pola "
    "działka działki pozemek pozemku mark skifte fält lohko lohkon tábla "
    "flurstück tarla parsel lauko laukas lauks lauka põld põllu njiva parcele "
    "поле поля участок нива парцел αγροτεμάχιο 地块 地塊 圃場 필지"
)
NAME = word_set(
    "name bezeichnung nom nombre nome naam nazwa název navn namn nimi név nume denumire "
    "ad adı pavadinimas nosaukums naziv ime "
    "название наименование назва име όνομα 名称 名稱 名 명 이름"
)
LABEL = word_set("label title titel libellé description beschreibung lage bez lieu dit")
PLACE = word_set("location place site flurname gewann")
NUMBER = word_set("nr no num number nummer numéro numer číslo szám номер 编号")
ID = NUMBER | word_set("id code código codice kod ref tunnus ident identifier identifiant flik")
CODE = word_set("code codes código codice kod kode koodi nr id")
RECORD_ID = word_set("fid oidn uuid guid")
ROW_ID = word_set("gid oid objectid")
CRS = word_set("epsg srid crs")
# These head a letter or number that tells the parts of a numbered field apart.
SUBDIVISION = word_set("teilschlag subfield subparcel recinto tractnbr clunbr")
CUSTOMER = word_set(
    "customer client grower farmer owner kunde landwirt cliente exploitant agriculteur agricultor "
    "klant klient kund asiakas zákazník клиент 客户"
)
FARM = word_set("farm betrieb exploitation explotación azienda bedrijf gospodarstwo хозяйство")
CROP = word_set(
    "crop crops kultur frucht fruchtart culture cultivo cultura coltura gewas uprawa plodina "
    "afgrøde afgroede gröda kasvi növény культура 作物 commodity kulturart nutzung nutzungsart "
    "nutzart nutz hauptfrucht hauptkultur snar teelt hoofdteelt lblhfdtlt cultu cult"
)
# Beside a word for the crop, these head its name and not its code.
IN_WORDS = word_set("omschrijving omsch oms desc descr text txt lib selite gws fi")
YEAR = word_set("year season jahr erntejahr wirtschaftsjahr année campagne jaar rok año anno vuosi")
KIND = word_set("type current main")
AREA = word_set(
    "area size fläche flaeche größe groesse surface surf superficie contenance oppervlakte "
    "oppervl opp powierzchnia pow výměra plocha areal pinta ala terület suprafața "
    "alan plotas platība pindala površina площадь площа площ έκταση 面积 面積 면적"
)
AREA_KIND = word_set(
    "total net gross netto brutto geom gis calc calculated declared shape tillable arable workable"
)
LATITUDE = word_set(
    "lat latitude breitengrad breite latitud latitudine breedtegraad breddegrad szerokość šířka "
    "leveysaste szélesség enlem platuma platums laiuskraad širina широта ширина πλάτος "
    "纬度 緯度 위도"
)
LONGITUDE = word_set(
    "lon lng long longitude längengrad laengengrad länge laenge longitud longitudine lengtegraad "
    "længdegrad lengdegrad długość délka pituusaste hosszúság "
    "boylam ilguma garums "
    "pikkuskraad dužina dolžina долгота довгота дължина μήκος 经度 經度 経度 경도"
)
EASTING = word_set("x easting eastings east rechtswert ostwert xcoord")
NORTHING = word_set("y northing northings north hochwert nordwert ycoord")
POSITION = word_set(
    "coordinates coords gps position koordinaten coordonnées coordenadas coordinate"
)
POSITION_KIND = POSITION | word_set(
    "coord koordinate centroid centre center point gate entrance geo geographic geografische "
    "geographische geograficzna geografska zeměpisná γεωγραφικό wgs wgs84 84 epsg 4326 dd dms deg "
    "degree degrees decimal grad degrés grados gradi graden n e"
)
READY = word_set(
    "ready earliest ripe start from reif erntereif bereit frühestens frühester ab beginn prêt "
    "prête début maturité listo lista inicio pronto pronta inizio início klaar gereed rijp vanaf "
    "gotowe gotowy początek připraveno klar valmis готово начало"
)
DUE = word_set(
    "due deadline latest until fällig faellig fälligkeit frist spätestens spätester bis échéance "
    "limite vencimiento plazo scadenza prazo uiterlijk uiterste termin termín senest senast "
    "määräpäivä határidő срок"
)
DATE = word_set(
    "date day on by at datum am tag fecha data dato dia jour harvest ernte récolte cosecha дата "
    "dd mm yy yyyy tt jj jjjj aaaa"
)
DEPOT = word_set(
    "depot yard base home hof betriebshof standort dépôt deposito depósito sede standplaats baza "
    "zajezdnia středisko база"
)
# These words mark a layer that holds something other than fields.
NOT_FIELDS = word_set(
    "zone zones zonen zona zonas track tracks path paths guidance line lines curve curves "
    "tramlines section sections coverage applied flag flags marker markers obstacle obstacles "
    "headland headlands vorgewende spur spuren prescription rx yield ertrag soil sample samples "
    "grid buffer buildings roads landschaftselemente sna notes readme "
    "îlot îlots feldblöcke"  # These are blocks of several fields.
)
# "Top field" names one layer among many; "Fields" says that the others hold something else.
FIELDS = word_set(
    "fields parcels plots paddocks boundary boundaries bnd schläge schlaege felder flächen "
    "parzellen gesamtparzelle feldgrenzen "
    "parcelles champs parcelas campos talhões percelen lohkot skiften"
)
SOUTH_OR_WEST = word_set("s w south west")
UNIT = word_set("unit units einheit unité unidad unità eenheid jednostka")
# These words stand in a row of units, besides the units of area.
MEASURE = word_set(
    "deg degrees grad dd dms m km kmh kph mph mi l gal h hr hour std day per mm yy yyyy tt jjjj"
)
TOTAL = word_set(
    "total totals grand subtotal sum summe zwischensumme gesamt insgesamt gesamtfläche totaal "
    "totale totalt somme suma razem celkem yhteensä összesen итого всего 合计"
)

HECTARES_PER_UNIT = {
    "ha": 1.0,
    "acre": 0.40468564224,
    "m2": 1e-4,
    "mu": 1 / 15,
    "km2": 100.0,
    "are": 0.01,
    "decare": 0.1,
    "ft2": 0.09290304e-4,
}
UNIT_OF_WORD = {
    word: unit
    for unit, spellings in {
        "ha": "ha has hectare hectares hektar hectárea hectáreas ettari hektary га 公顷 公頃",
        "acre": "ac acre acres acreage",
        "m2": "m2 sqm qm mq sqmetres sqmeters quadratmeter м2 平方米",
        "mu": "mu 亩",
        "km2": "km2 sqkm",
        "are": "ar are ares",
        "decare": "daa dekar decares дка",
        "ft2": "ft2 sqft sqfeet",
    }.items()
    for word in word_set(spellings)
}
