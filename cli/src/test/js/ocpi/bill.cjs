// The cost of a CDR under an OCPI Tariff, by the rules of the specification's Tariffs module. It knows nothing of evac.
const SECONDS_PER_HOUR = 3600;

/** The Location's wall clock at an instant. */
function clockOf(timeZone) {
  const format = new Intl.DateTimeFormat('en-CA', {
    timeZone, weekday: 'long', year: 'numeric', month: '2-digit', day: '2-digit',
    hour: '2-digit', minute: '2-digit', hourCycle: 'h23',
  });
  const minutes = new Map();
  return (millis) => {
    const minute = Math.floor(millis / 60_000);
    if (!minutes.has(minute)) {
      const at = Object.fromEntries(format.formatToParts(millis).map(({ type, value }) => [type, value]));
      const date = `${at.year}-${at.month}-${at.day}`;
      minutes.set(minute, { day: at.weekday.toUpperCase(), date, time: `${at.hour}:${at.minute}` });
    }
    return minutes.get(minute);
  };
}

function holds(restrictions = {}, { day, date, time, seconds, kwh }) {
  const { start_time: from = '00:00', end_time: until = '00:00' } = restrictions;
  const within = (value, least, most) => !(value < least) && !(value >= most);
  return (from < until ? time >= from && time < until : time >= from || time < until)
    && (restrictions.day_of_week?.includes(day) ?? true)
    && within(date, restrictions.start_date, restrictions.end_date)
    && within(seconds, restrictions.min_duration, restrictions.max_duration)
    && within(kwh, restrictions.min_kwh, restrictions.max_kwh)
    && restrictions.reservation === undefined;
}

/** Each dimension goes by the first element that has it and whose restrictions hold. */
function componentOf(tariff, type, moment) {
  return tariff.elements
    .filter((element) => holds(element.restrictions, moment))
    .flatMap((element) => element.price_components)
    .find((component) => component.type === type);
}

/** With VAT, and not rounded, since OCPI leaves that open. */
function cost(tariff, cdr, timeZone) {
  const clock = clockOf(timeZone);
  const start = Date.parse(cdr.start_date_time);
  const used = { ENERGY: 0, TIME: 0, PARKING_TIME: 0 };
  const last = {};
  let total = 0;
  const charge = (component, amount) => {
    total += component ? amount * component.price * (1 + (component.vat ?? 0) / 100) : 0;
  };
  const momentAt = (millis) => ({ ...clock(millis), seconds: (millis - start) / 1000, kwh: used.ENERGY });

  charge(componentOf(tariff, 'FLAT', momentAt(start)), 1);
  cdr.charging_periods.forEach((period, index) => {
    const from = Date.parse(period.start_date_time);
    const until = Date.parse(cdr.charging_periods[index + 1]?.start_date_time ?? cdr.end_date_time);
    const steps = Math.max(1, Math.round((until - from) / 1000));
    for (let step = 0; step < steps; step++) {
      for (const { type, volume } of period.dimensions.filter((dimension) => dimension.type in used)) {
        last[type] = componentOf(tariff, type, momentAt(from + step * 1000));
        charge(last[type], volume / steps);
        used[type] += volume / steps;
      }
    }
  });
  // A step counts once, on the whole amount. Where the car has parked, the time of charging is not rounded.
  const timed = used.PARKING_TIME > 0 ? 'PARKING_TIME' : 'TIME';
  for (const [type, perUnit] of [['ENERGY', 1000], [timed, SECONDS_PER_HOUR]]) {
    const step = last[type]?.step_size / perUnit;
    charge(last[type], step > 0 ? Math.ceil(used[type] / step - 1e-6) * step - used[type] : 0);
  }
  const bound = (price) => price?.incl_vat ?? price?.excl_vat;
  return Math.min(Math.max(total, bound(tariff.min_price) ?? 0), bound(tariff.max_price) ?? Infinity);
}

module.exports = { cost };
