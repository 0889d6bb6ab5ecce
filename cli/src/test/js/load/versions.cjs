// How each version of OCPP words the same things. A call is its action and its payload.
const { TOP_LEVEL } = require('./profiles.cjs');

const common = (profile) => ({
  purpose: profile.chargingProfilePurpose,
  kind: profile.chargingProfileKind,
  level: profile.stackLevel,
  transactionId: profile.transactionId,
  validFrom: profile.validFrom,
  validTo: profile.validTo,
});

const older = {
  boot: () => ['BootNotification', { chargePointVendor: 'v', chargePointModel: 'm' }],
  status: (busy, timestamp) => [
    'StatusNotification',
    { connectorId: 1, errorCode: 'NoError', status: busy ? 'Charging' : 'Available', timestamp },
  ],
  start: (transaction, timestamp, wh) => ['StartTransaction', { connectorId: 1, idTag: 'CARD', meterStart: wh, timestamp }],
  stop: ({ id }, timestamp, wh) => ['StopTransaction', { transactionId: id, meterStop: wh, timestamp }],
  reading: ({ id }, timestamp, samples) => [
    'MeterValues',
    {
      connectorId: 1,
      transactionId: id,
      meterValue: [{ timestamp, sampledValue: samples.map((sample) => ({ ...sample, value: String(sample.value) })) }],
    },
  ],

  question: 'GetConfiguration',
  configuration({ key }, unit) {
    const known = {
      ChargeProfileMaxStackLevel: String(TOP_LEVEL),
      ChargingScheduleAllowedChargingRateUnit: unit === 'A' ? 'Current' : 'Power',
    };
    return {
      configurationKey: key.filter((each) => each in known).map((each) => ({ key: each, readonly: true, value: known[each] })),
      unknownKey: key.filter((each) => !(each in known)),
    };
  },
  profile: ({ connectorId, csChargingProfiles: profile }) => ({
    ...common(profile),
    id: profile.chargingProfileId,
    connector: connectorId,
    schedule: profile.chargingSchedule,
  }),
  criteria: (call) => ({ id: call.id, connector: call.connectorId, purpose: call.chargingProfilePurpose, level: call.stackLevel }),
  setProfile: (connectorId, id, profile, chargingSchedule) => ({
    connectorId,
    csChargingProfiles: { ...profile, chargingProfileId: id, chargingSchedule },
  }),
};

const event = (eventType, triggerReason, transaction, timestamp, samples) => [
  'TransactionEvent',
  {
    eventType,
    triggerReason,
    timestamp,
    seqNo: transaction.events++,
    transactionInfo: { transactionId: transaction.id },
    ...(eventType === 'Started' && { evse: { id: 1, connectorId: 1 }, idToken: { idToken: 'CARD', type: 'ISO14443' } }),
    meterValue: [{ timestamp, sampledValue: samples.map(({ unit, ...rest }) => ({ ...rest, unitOfMeasure: { unit } })) }],
  },
];

const newer = {
  boot: () => ['BootNotification', { reason: 'PowerUp', chargingStation: { vendorName: 'v', model: 'm' } }],
  status: (busy, timestamp) => [
    'StatusNotification',
    { evseId: 1, connectorId: 1, connectorStatus: busy ? 'Occupied' : 'Available', timestamp },
  ],
  start: (transaction, timestamp, wh) => event('Started', 'Authorized', transaction, timestamp, [{ value: wh, unit: 'Wh' }]),
  stop: (transaction, timestamp, wh) => event('Ended', 'EVDeparted', transaction, timestamp, [{ value: wh, unit: 'Wh' }]),
  reading: (transaction, timestamp, samples) => event('Updated', 'MeterValuePeriodic', transaction, timestamp, samples),

  question: 'GetVariables',
  configuration({ getVariableData }, unit) {
    const known = { 'SmartChargingCtrlr.ProfileStackLevel': String(TOP_LEVEL), 'SmartChargingCtrlr.RateUnit': unit };
    return {
      getVariableResult: getVariableData.map(({ component, variable }) => {
        const attributeValue = known[`${component.name}.${variable.name}`];
        return { component, variable, attributeValue, attributeStatus: attributeValue ? 'Accepted' : 'UnknownVariable' };
      }),
    };
  },
  profile: ({ evseId, chargingProfile: profile }) => ({
    ...common(profile),
    id: profile.id,
    connector: evseId,
    schedule: profile.chargingSchedule[0],
  }),
  criteria: ({ chargingProfileId, chargingProfileCriteria: criteria = {} }) => ({
    id: chargingProfileId,
    connector: criteria.evseId,
    purpose: criteria.chargingProfilePurpose,
    level: criteria.stackLevel,
  }),
  setProfile: (evseId, id, profile, schedule) => ({
    evseId,
    chargingProfile: { ...profile, id, chargingSchedule: [{ ...schedule, id }] },
  }),
};

module.exports = { 1.6: older, '2.0.1': newer };
