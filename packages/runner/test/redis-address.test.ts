import { describe, expect, it } from "vitest";
import { parseRedisAddress } from "../src/queue/redis-address.js";

describe("parseRedisAddress", () => {
  it.each([
    [
      "rediss://me:a%2Fb@[::1]:7000/3",
      { host: "::1", db: 3, secure: true, username: "me", password: "a/b", shown: "rediss://[::1]:7000/3" },
    ],
    [
      "redis://:100%@s@host/",
      { host: "host", port: 6379, db: 0, password: "100%@s", shown: "redis://host:6379" },
    ],
  ])("reads %s", (url, address) => {
    expect(parseRedisAddress(url)).toMatchObject(address);
  });

  it.each([
    "redis://:sec/ret@host",
    "redis://me:12/secret@host",
    "redis://me:12#secret@host",
    "redis://host?password=secret",
    "http://:secret@host",
    "me:secret@host:6379",
    "redis://",
  ])("refuses %s without quoting it", (url) => {
    expect(() => parseRedisAddress(url)).toThrow(/^--queue is not a Redis URL(?!.*(sec|ret))/);
  });
});
