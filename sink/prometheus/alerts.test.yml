# promtool test rules alerts.test.yml
rule_files: [alerts.yml]
tests:
  - name: a station over its own target alerts, but not one within it or with few tries
    interval: 1m
    input_series:
      - {series: 'evac_station_served{zone="z",station="over"}', values: 0+9x120}
      - {series: 'evac_station_blocked{zone="z",station="over"}', values: 0+1x120}
      - {series: 'evac_station_target{zone="z",station="over"}', values: 0.05x120}
      - {series: 'evac_station_served{zone="z",station="lenient"}', values: 0+9x120}
      - {series: 'evac_station_blocked{zone="z",station="lenient"}', values: 0+1x120}
      - {series: 'evac_station_target{zone="z",station="lenient"}', values: 0.2x120}
      - {series: 'evac_station_served{zone="z",station="quiet"}', values: 0+0.1x120}
      - {series: 'evac_station_blocked{zone="z",station="quiet"}', values: 0+0.1x120}
      - {series: 'evac_station_target{zone="z",station="quiet"}', values: 0.05x120}
    alert_rule_test:
      - eval_time: 90m
        alertname: EvacQosMissed
        exp_alerts:
          - exp_labels: {severity: warning, zone: z, station: over}
            exp_annotations: {summary: "over blocked 10% of the last hour's tries, which is over its target."}

  - name: chargers that stay silent alert once for two gateways, and a short silence does not
    interval: 1m
    input_series:
      - {series: 'evac_station_silent_chargers{instance="a",zone="z",station="dark"}', values: 2x20}
      - {series: 'evac_station_silent_chargers{instance="b",zone="z",station="dark"}', values: 2x20}
      - {series: 'evac_station_silent_chargers{instance="a",zone="z",station="brief"}', values: 0x12 1x8}
    alert_rule_test:
      - eval_time: 15m
        alertname: EvacChargersSilent
        exp_alerts:
          - exp_labels: {severity: warning, zone: z, station: dark}
            exp_annotations: {summary: "dark has silent chargers: 2. Check their power and network."}

  - name: a gateway that is not ready alerts, and so does a process that is gone
    interval: 1m
    input_series:
      - {series: 'evac_ready{job="evac",instance="stuck"}', values: 0x10}
      - {series: 'evac_ready{job="evac",instance="well"}', values: 1x10}
      - {series: 'up{job="evac-connect",instance="gone"}', values: 0x10}
      - {series: 'up{job="other",instance="theirs"}', values: 0x10}
    alert_rule_test:
      - eval_time: 5m
        alertname: EvacPipelineStalled
        exp_alerts:
          - exp_labels: {severity: critical, job: evac, instance: stuck}
            exp_annotations: {summary: "stuck is down or is not renewing prices. Check its log, and Kafka."}
          - exp_labels: {severity: critical, job: evac-connect, instance: gone}
            exp_annotations: {summary: "gone is down or is not renewing prices. Check its log, and Kafka."}

  - name: a backlog that stands still alerts, but not one that moves, nor an idle table
    interval: 1m
    input_series:
      - {series: 'evac_connect_lag_records{table="outcomes"}', values: 50x20}
      - {series: 'evac_connect_position_records{table="outcomes"}', values: 7x20}
      - {series: 'evac_connect_lag_records{table="decisions"}', values: 50x20}
      - {series: 'evac_connect_position_records{table="decisions"}', values: 7+100x20}
      - {series: 'evac_connect_lag_records{table="rejects"}', values: 0x20}
      - {series: 'evac_connect_position_records{table="rejects"}', values: 0x20}
    alert_rule_test:
      - eval_time: 15m
        alertname: EvacSinkStalled
        exp_alerts:
          - exp_labels: {severity: critical, table: outcomes}
            exp_annotations: {summary: "The table outcomes is not being filled. Check evac connect's log, and PostgreSQL."}

  - name: a breach alerts while it lasts and if no scrape saw it, but an old one does not, even as a gateway starts
    interval: 1m
    input_series:
      - {series: 'evac_supply_over{instance="a",level="feeder",name="now"}', values: 0x19 1x10}
      - {series: 'evac_supply_over{instance="b",level="feeder",name="now"}', values: 0x19 1x10}
      - {series: 'evac_supply_over{level="connection",name="brief"}', values: 0x30}
      - {series: 'evac_supply_over_seconds_total{level="connection",name="brief"}', values: 0x18 4x11}
      - {series: 'evac_supply_over_seconds_total{level="connection",name="new"}', values: _x18 0 4x11}
      - {series: 'evac_supply_over_seconds_total{level="connection",name="old"}', values: 90x17 30 90x11}
    alert_rule_test:
      - eval_time: 20m
        alertname: EvacSupplyOverLimit
        exp_alerts:
          - &now
            exp_labels: {severity: critical, level: feeder, name: now}
            exp_annotations: {summary: "The feeder now is over its limit, or was in the last 5 minutes. The table breaches has the cause."}
          - exp_labels: {severity: critical, level: connection, name: brief}
            exp_annotations: {summary: "The connection brief is over its limit, or was in the last 5 minutes. The table breaches has the cause."}
          - exp_labels: {severity: critical, level: connection, name: new}
            exp_annotations: {summary: "The connection new is over its limit, or was in the last 5 minutes. The table breaches has the cause."}
      - eval_time: 25m
        alertname: EvacSupplyOverLimit
        exp_alerts: [*now]

  - name: places with an alert and a supply with nothing left alert if they last
    interval: 1m
    input_series:
      - {series: 'evac_supply_alerts{level="connection",name="depot"}', values: 2x10}
      - {series: 'evac_supply_alerts{level="connection",name="brief"}', values: 0x7 1x2}
      - {series: 'evac_supply_exhausted{level="connection",name="depot"}', values: 1x10}
      - {series: 'evac_supply_exhausted{level="connection",name="brief"}', values: 0x9 1}
    alert_rule_test:
      - eval_time: 10m
        alertname: EvacLimitsNotKept
        exp_alerts:
          - exp_labels: {severity: warning, level: connection, name: depot}
            exp_annotations: {summary: "Places on depot with an alert: 2. Check that their chargers, and any back office, are online and obey limits."}
      - eval_time: 10m
        alertname: EvacSupplyExhausted
        exp_alerts:
          - exp_labels: {severity: critical, level: connection, name: depot}
            exp_annotations: {summary: "The connection depot has no power left for chargers that obey. Mend or switch off those that do not."}

  - name: a webhook receiver alerts once its messages have waited for five minutes
    interval: 1m
    input_series:
      - {series: 'evac_webhook_waiting_seconds{receiver="dead"}', values: 0+60x10}
      - {series: 'evac_webhook_waiting_seconds{receiver="slow"}', values: 20x10}
    alert_rule_test:
      - eval_time: 6m
        alertname: EvacWebhooksWaiting
        exp_alerts:
          - exp_labels: {severity: warning, receiver: dead}
            exp_annotations: {summary: "A message for the webhook receiver dead has waited over 5 minutes. evac's standard error says why."}
