import subprocess


def self_signed(folder, name):
    """Return the files of a certificate for the name, and of its key."""
    certificate, key = folder / "harvest.crt", folder / "harvest.key"
    command = [
        *("openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1"),
        *("-nodes", "-subj", f"/CN={name}", "-addext", f"subjectAltName=DNS:{name}"),
        *("-out", certificate, "-keyout", key),
    ]
    subprocess.run(command, check=True, capture_output=True)
    return certificate, key
