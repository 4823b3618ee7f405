// Ruby divides whole numbers to a whole number, and reckons with others in decimals.
import { bare, float, isNumber, type Float } from "./values.js";

type Numeric = number | Float;

function toNumber(given: unknown): Numeric {
  const value = bare(given);
  if (isNumber(value)) return value;
  if (typeof value !== "string") return 0;
  return /^-?\d+\.\d+$/.test(value.trim()) ? float(Number(value)) : parseInt(value, 10) || 0;
}

export function toInteger(given: unknown): number {
  const value = bare(given);
  if (Number.isInteger(value) || /^\s*[-+]?\d+\s*$/.test(typeof value === "string" ? value : ""))
    return Number(value);
  throw new Error("a whole number is expected");
}

/** Moves the point without the error that multiplying by a power of ten has. */
function shifted(value: number, places: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

const decimalsOf = (value: number): number => /\.(\d+)$/.exec(String(value))?.[1]!.length ?? 0;

/** `scale` is how many times the result has the factor that made both numbers whole. */
const arithmetic =
  (operate: (a: number, b: number) => number, scale: number) =>
  (left: unknown, right?: unknown): Numeric => {
    const pair = [toNumber(left), toNumber(right)];
    const places = Math.max(...pair.map((each) => decimalsOf(Number(each))));
    const [a, b] = pair.map((each) => shifted(Number(each), places));
    const result = operate(a!, b!);
    if (!Number.isFinite(result))
      throw new Error(b === 0 ? "it divides by 0" : "a number is too large");
    return pair.every(Number.isInteger)
      ? Math.floor(result)
      : float(shifted(result, -places * scale));
  };

function round(given: unknown, digits: unknown = 0): Numeric {
  const [value, places] = [toNumber(given), Math.trunc(Number(toNumber(digits)))];
  const size = shifted(Math.round(shifted(Math.abs(Number(value)), places)), -places);
  const result = Number(value) < 0 ? -size : size;
  return places > 0 && !Number.isInteger(value) ? float(result) : result;
}

const choice =
  (isSecond: (a: number, b: number) => boolean) =>
  (left: unknown, right?: unknown): Numeric => {
    const [a, b] = [toNumber(left), toNumber(right)];
    return isSecond(Number(a), Number(b)) ? b : a;
  };

const times = arithmetic((a, b) => a * b, 2);

export const NUMBER_FILTERS = {
  plus: arithmetic((a, b) => a + b, 1),
  minus: arithmetic((a, b) => a - b, 1),
  times,
  divided_by: arithmetic((a, b) => a / b, 0),
  modulo: arithmetic((a, b) => ((a % b) + b) % b, 1),
  round,
  abs: (value: unknown): Numeric => times(value, Number(toNumber(value)) < 0 ? -1 : 1),
  ceil: (value: unknown): number => Math.ceil(Number(toNumber(value))),
  floor: (value: unknown): number => Math.floor(Number(toNumber(value))),
  at_least: choice((a, b) => b > a),
  at_most: choice((a, b) => b < a),
};
