// The server says which unit stands for each metric one, and how large it is.

export const units = JSON.parse(document.body.dataset.units);

export function area(hectares) {
  const number = hectares / units.ha.size;
  const decimals = number >= 100 ? 0 : number >= 1 ? 1 : 2;
  return `${number.toLocaleString("en", { maximumFractionDigits: decimals })} ${units.ha.symbol}`;
}
