// The charging profiles of a charger with one connector, by OCPP 1.6 section 3.13 and OCPP 2.0.1 part K.
// Every time here is by the charger's own clock.
const VOLTS = 230;
const TOP_LEVEL = 8;

class Profiles {
  all = [];

  constructor(settings) {
    this.settings = settings;
  }

  /** Returns whether the profile is accepted. */
  set(profile, transaction, now) {
    const { unit, version, absoluteOnly } = this.settings;
    const newer = version === '2.0.1';
    const relative = profile.kind === 'Relative';
    const rival = (other) =>
      other.purpose === profile.purpose && other.level === profile.level && other.connector === profile.connector;
    const running = transaction && profile.connector === 1 && (profile.transactionId ?? transaction.id) === transaction.id;
    if (
      profile.connector > 1 ||
      profile.level > TOP_LEVEL ||
      profile.schedule.chargingRateUnit !== unit ||
      profile.kind === 'Recurring' ||
      (relative && absoluteOnly) ||
      (profile.purpose === 'TxProfile' ? !running : profile.purpose !== 'TxDefaultProfile') ||
      (newer && relative === 'startSchedule' in profile.schedule) ||
      (newer && this.all.some((other) => rival(other) && other.id !== profile.id))
    ) {
      return false;
    }
    this.all = [...this.all.filter((other) => other.id !== profile.id && !rival(other)), { ...profile, receivedAt: now }];
    return true;
  }

  /** Returns whether there was any to clear. */
  clear(criteria) {
    const keys = criteria.id === undefined ? ['connector', 'purpose', 'level'] : ['id'];
    const before = this.all.length;
    this.all = this.all.filter((profile) => keys.some((key) => (criteria[key] ?? profile[key]) !== profile[key]));
    return this.all.length < before;
  }

  /** The limit in watts on a transaction, from the profiles that are `counted`. */
  limit(startedAt, now, counted = () => true) {
    const rank = (profile) => (profile.purpose === 'TxProfile' ? 1000 : 0) + 100 * profile.connector + profile.level;
    const limits = this.all
      .filter(counted)
      .sort((a, b) => rank(b) - rank(a))
      .map((profile) => this.#wattsOf(profile, startedAt, now));
    return limits.find((watts) => watts !== undefined) ?? Infinity;
  }

  #wattsOf({ kind, schedule, validFrom, validTo, receivedAt }, startedAt, now) {
    // OCPP 1.6 leaves the start of a relative schedule to the charger.
    const ownStart = this.settings.countsFromReceipt ? Math.max(startedAt, receivedAt) : startedAt;
    const start = kind === 'Absolute' && schedule.startSchedule ? Date.parse(schedule.startSchedule) : ownStart;
    const seconds = (now - start) / 1000;
    const lapsed = now >= Date.parse(validTo) && !this.settings.ignoresValidTo;
    const period = schedule.chargingSchedulePeriod.findLast((each) => each.startPeriod <= seconds);
    if (!period || lapsed || now < Date.parse(validFrom) || seconds >= schedule.duration) {
      return undefined;
    }
    return Math.round(period.limit * (schedule.chargingRateUnit === 'A' ? VOLTS * (period.numberPhases ?? 3) : 1));
  }
}

module.exports = { Profiles, TOP_LEVEL, VOLTS };
