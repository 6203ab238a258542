"""Prints what the GNU C library's iconv makes of each single byte, in each encoding that is named as an argument.
The JSON is {"KOI8-R": {"C1": "0430", ...}}. It leaves out unknown encodings, and bytes that give no character."""

import ctypes
import json
import struct
import sys
from ctypes import POINTER, byref, c_char_p, c_size_t, c_void_p

LIBC = ctypes.CDLL("libc.so.6")
LIBC.iconv_open.argtypes, LIBC.iconv_open.restype = [c_char_p, c_char_p], c_void_p
LIBC.iconv.argtypes = [c_void_p, POINTER(c_char_p), POINTER(c_size_t), POINTER(c_char_p), POINTER(c_size_t)]
LIBC.iconv.restype = c_size_t
LIBC.iconv_close.argtypes = [c_void_p]
NO_CONVERTER = c_void_p(-1).value


def codes_of(converter: int, byte: int) -> str:
    """The codes of one byte alone, in hex. A byte that iconv refuses has none."""
    output = ctypes.create_string_buffer(64)
    source, unread = c_char_p(bytes([byte])), c_size_t(1)
    target, room = ctypes.cast(output, c_char_p), c_size_t(len(output))
    LIBC.iconv(converter, byref(source), byref(unread), byref(target), byref(room))
    # Some converters hold a letter back to join it with a mark. A call with no input writes it and resets the state.
    LIBC.iconv(converter, None, None, byref(target), byref(room))
    return " ".join(f"{code:04X}" for (code,) in struct.iter_unpack(">I", output.raw[: len(output) - room.value]))


def single_bytes(encoding: str) -> dict[str, str] | None:
    converter: int = LIBC.iconv_open(b"UTF-32BE", encoding.encode())
    if converter == NO_CONVERTER:
        return None
    table = {f"{byte:02X}": codes for byte in range(256) if (codes := codes_of(converter, byte))}
    LIBC.iconv_close(converter)
    return table


if __name__ == "__main__":
    print(json.dumps({name: table for name in sys.argv[1:] if (table := single_bytes(name)) is not None}))
