import { expect } from 'chai';
import { examples, render } from './examples.js';

const evening = new Date('2023-09-02T21:05:07.040Z');
const newYear = new Date('2027-01-01T00:00:00Z');

describe('filters for dates', () => {
  examples('write each part of a date', [
    ['date', evening, 'Sept. 2, 2023'],
    ['date:"b d D E F j l m M n S"', evening, 'sep 02 Sat September September 2 Saturday 09 Sep 9 nd'],
    ['date:"L t w y Y z"', evening, 'False 30 6 23 2023 245'],
    ['date:"o-W"', newYear, '2026-53'],
    ['date:"c|r|U"', evening, '2023-09-02T21:05:07.040000|Sat, 02 Sep 2023 21:05:07 +0000|1693688707'],
    ['date:"SHORT_DATE_FORMAT"', evening, '09/02/2023'],
    ['date:"\\Y Y"', evening, 'Y 2023'],
  ]);

  examples('write each part of a time', [
    ['time', evening, '9:05 p.m.'],
    ['time', newYear, 'midnight'],
    ['time:"a A f g G h H i s u"', evening, 'p.m. PM 9:05 9 21 09 21 05 07 040000'],
    ['time:"H Y"', evening, ''],
  ]);

  examples('give nothing for what is no date', [
    ['date', 'next Saturday', ''],
    ['date', new Date(NaN), ''],
    ['time', null, ''],
    ['timesince', null, ''],
  ]);

  it('follow the time zone and its summer time', () => {
    const at = (timeZone: string, date: Date) => render('date:"j H:i O Z I"', date, { timeZone });
    expect(at('America/New_York', evening)).to.equal('2 17:05 -0400 -14400 1');
    expect(at('America/New_York', newYear)).to.equal('31 19:00 -0500 -18000 0');
    expect(at('Asia/Kolkata', evening)).to.equal('3 02:35 +0530 19800 0');
    expect(at('Australia/Sydney', newYear)).to.equal('1 11:00 +1100 39600 1');
    expect(render('date:"T"', evening, { timeZone: 'Europe/Paris' })).to.equal('CEST');
  });

  it("follow the system's zone by default", () => {
    const local = new Date(2023, 6, 1, 13, 14);
    expect(render('date:"n/j H:i"', local, { timeZone: undefined })).to.equal('7/1 13:14');
  });

  it('measure an interval in two adjacent units', () => {
    const since = (from: string, to: string) =>
      render('timesince:to', new Date(`${from}Z`), {}, { to: new Date(`${to}Z`) }).replaceAll('\xa0', '_');
    expect(since('2020-01-31T00:00', '2021-03-31T00:00')).to.equal('1_year, 2_months');
    expect(since('2021-01-31T00:00', '2021-03-07T00:00')).to.equal('1_month, 1_week');
    expect(since('2021-01-01T00:00', '2021-01-15T05:00')).to.equal('2_weeks');
    expect(since('2021-01-01T00:00', '2021-01-01T01:01:59')).to.equal('1_hour, 1_minute');
    expect(since('2021-01-02T00:00', '2021-01-01T00:00')).to.equal('0_minutes');
  });

  it('measure from now by default', () => {
    expect(render('timeuntil', new Date(Date.now() + 3.5 * 86_400_000 + 1_800_000))).to.equal(
      '3\xa0days, 12\xa0hours',
    );
  });
});
