"""Writes struck.xls again as Excel saves it when its structure is protected, in both forms of RC4. It needs xlwt and olefile."""
import struct
from hashlib import md5, sha1
from pathlib import Path

import olefile
from xlwt.CompoundDoc import XlsDoc

HERE = Path(__file__).parent
SALT = bytes(range(16))
VERIFIER = bytes(range(100, 116))
START, PASSWORD, SHEET_ENTRY, INTERFACE = 0x809, 0x2F, 0x85, 0xE1


def rc4(key, length):
    state, j, out = list(range(256)), 0, []
    for i in range(256):
        j = (j + state[i] + key[i % len(key)]) % 256
        state[i], state[j] = state[j], state[i]
    i = j = 0
    for _ in range(length):
        i = (i + 1) % 256
        j = (j + state[i]) % 256
        state[i], state[j] = state[j], state[i]
        out.append(state[(state[i] + state[j]) % 256])
    return out


def xor(data, keys):
    return bytes(byte ^ key for byte, key in zip(data, keys))


def old_form(password):
    secret = md5((md5(password).digest()[:5] + SALT) * 16).digest()[:5]
    block = lambda number: rc4(md5(secret + struct.pack("<I", number)).digest(), 1024)
    return struct.pack("<3H", 1, 1, 1) + SALT + xor(VERIFIER + md5(VERIFIER).digest(), block(0)), block


def crypto_api(password):
    secret = sha1(SALT + password).digest()
    block = lambda number: rc4(sha1(secret + struct.pack("<I", number)).digest()[:16], 1024)
    header = struct.pack("<8I", 4, 0, 0x6801, 0x8004, 128, 1, 0, 0) + b"\0\0"
    check = xor(VERIFIER + sha1(VERIFIER).digest(), block(0))
    verifier = struct.pack("<I", 16) + SALT + check[:16] + struct.pack("<I", 20) + check[16:]
    return struct.pack("<3H2I", 1, 4, 2, 4, len(header)) + header + verifier, block


def write(name, form, password):
    plain = olefile.OleFileIO(HERE / "struck.xls").openstream("Workbook").read()
    header, block = form(password.encode("utf-16-le"))
    added = struct.pack("<2H", PASSWORD, len(header)) + header
    first = 4 + struct.unpack_from("<H", plain, 2)[0]
    stream = bytearray(plain[:first] + added + plain[first:])
    keys = [key for number in range(len(stream) // 1024 + 1) for key in block(number)]
    at = 0
    while at + 4 <= len(stream):
        kind, length = struct.unpack_from("<2H", stream, at)
        start, at = at + 4, at + 4 + length
        if kind == SHEET_ENTRY:
            struct.pack_into("<I", stream, start, struct.unpack_from("<I", stream, start)[0] + len(added))
            start += 4
        if kind not in (START, PASSWORD, INTERFACE):
            stream[start:at] = xor(stream[start:at], keys[start:at])
    XlsDoc().save(str(HERE / name), bytes(stream))


write("protected-old.xls", old_form, "VelvetSweatshop")
write("protected.xls", crypto_api, "VelvetSweatshop")
write("password.xls", crypto_api, "another")
