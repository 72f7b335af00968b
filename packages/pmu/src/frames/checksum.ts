const TABLE = Uint16Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte << 8;
  for (let bit = 0; bit < 8; bit++) remainder = (remainder << 1) ^ (remainder & 0x8000 ? 0x1021 : 0);
  return remainder;
});

/** The CRC-CCITT of `bytes[from..to)`. It is zero over a frame that ends with its right checksum. */
export function checksum(bytes: Uint8Array, from: number, to: number): number {
  let remainder = 0xffff;
  for (let at = from; at < to; at++)
    remainder = ((remainder << 8) & 0xffff) ^ TABLE[(remainder >> 8) ^ bytes[at]];
  return remainder;
}
