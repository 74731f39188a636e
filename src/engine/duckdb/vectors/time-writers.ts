import { daysFromCivil } from '../../../types/datetime/calendar.ts';
import { type DateFormat, formatDate, formatOffset } from '../../../types/datetime/format-datetime.ts';
import { MICROS_PER_SECOND, SECONDS_PER_DAY, SECONDS_PER_HOUR } from '../../../types/datetime/units.ts';
import type { TimeZone } from '../../../types/datetime/zones/zone.ts';
import type { FieldWriter } from '../../engine.ts';
import { beginField, endField, integerAt, putWords, TWO_TO_THE_32, writeWords } from './cell-bytes.ts';
import { putAscii, putFraction, putGroup, trimFraction } from './digits.ts';

const [SPACE, COLON] = [0x20, 0x3a];
const MAX_TEXT_BYTES = 32;
const FRACTION_DIGITS = 6;
/** Binary forms count from 2000, and stored ones from 1970. */
const WIRE_EPOCH_DAYS = daysFromCivil(2000, 1, 1);
export const WIRE_EPOCH_MICROS = WIRE_EPOCH_DAYS * SECONDS_PER_DAY * MICROS_PER_SECOND;
const WIRE_EPOCH_HIGH = Math.floor(WIRE_EPOCH_MICROS / TWO_TO_THE_32);
const WIRE_EPOCH_LOW = WIRE_EPOCH_MICROS % TWO_TO_THE_32;
/** Far from the times that stand for infinity. */
const MAX_PLAIN_HIGH_WORD = 2 ** 29;
/** Far from the days that stand for infinity. */
const MAX_PLAIN_DAYS = 1e8;

/** Neighbouring rows mostly have the same day and the same offset, so the last text is kept. */
export class RepeatedText {
  private last = Number.NaN;
  private readonly text = new DataView(new ArrayBuffer(MAX_TEXT_BYTES));
  private length = 0;

  constructor(private readonly format: (value: number) => string) {}

  put(out: DataView, at: number, value: number): number {
    if (value !== this.last) this.length = putAscii(this.text, 0, this.format(value));
    this.last = value;
    return putWords(out, at, this.text, 0, this.length);
  }
}

/** For the ISO style, and with no zone for a plain timestamp. Times that fit a double have no era to show. */
export function timestampTextWriter(data: DataView, format: DateFormat, zone?: TimeZone): FieldWriter {
  const dateText = new RepeatedText((days) => formatDate(days, format));
  const offsetText = new RepeatedText(formatOffset);
  return (row, writer) => {
    const micros = integerAt(data, row, 8);
    if (Number.isNaN(micros)) return false;
    const instant = Math.floor(micros / MICROS_PER_SECOND);
    const offset = zone ? (zone.fixedPeriod ?? zone.periodAt(instant)).offset : 0;
    const days = Math.floor((instant + offset) / SECONDS_PER_DAY);

    const start = beginField(writer);
    const { view } = writer;
    const dateEnd = dateText.put(view, start, days | 0);
    view.setUint8(dateEnd, SPACE);
    const time = instant + offset - days * SECONDS_PER_DAY;
    const at = putClock(view, dateEnd + 1, time | 0, (micros - instant * MICROS_PER_SECOND) | 0);
    return endField(writer, zone ? offsetText.put(view, at, offset) : at);
  };
}

export function putClock(out: DataView, at: number, time: number, fraction: number, digits = FRACTION_DIGITS): number {
  const seconds = time | 0;
  out.setUint8(putGroup(out, at, (seconds / SECONDS_PER_HOUR) | 0, 2), COLON);
  out.setUint8(putGroup(out, at + 3, ((seconds / 60) | 0) % 60, 2), COLON);
  const end = putGroup(out, at + 6, seconds % 60, 2);
  return fraction === 0 ? end : trimFraction(out, putFraction(out, end, fraction, digits));
}

export function dateTextWriter(data: DataView, format: DateFormat): FieldWriter {
  const dateText = new RepeatedText((days) => formatDate(days, format));
  return (row, writer) => {
    const at = beginField(writer);
    return endField(writer, dateText.put(writer.view, at, data.getInt32(row * 4, true)));
  };
}

export function timestampBinaryWriter(data: DataView): FieldWriter {
  return (row, writer) => {
    const high = data.getInt32(row * 8 + 4, true);
    if (Math.abs(high) > MAX_PLAIN_HIGH_WORD) return false;
    const low = data.getUint32(row * 8, true);
    return writeWords(writer, high - WIRE_EPOCH_HIGH - (low < WIRE_EPOCH_LOW ? 1 : 0), low - WIRE_EPOCH_LOW);
  };
}

export function dateBinaryWriter(data: DataView): FieldWriter {
  return (row, writer) => {
    const days = data.getInt32(row * 4, true);
    if (Math.abs(days) > MAX_PLAIN_DAYS) return false;
    const at = beginField(writer);
    writer.view.setInt32(at, days - WIRE_EPOCH_DAYS);
    return endField(writer, at + 4);
  };
}
