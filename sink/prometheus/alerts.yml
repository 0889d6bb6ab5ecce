# Every gateway reports every station, so station figures are taken with max.
groups:
  - name: evac
    rules:
      - record: evac:station_blocked:increase1h
        expr: max by (zone, station) (clamp_min(delta(evac_station_blocked[1h]), 0))
      - record: evac:station_tries:increase1h
        expr: evac:station_blocked:increase1h + max by (zone, station) (clamp_min(delta(evac_station_served[1h]), 0))

      # With fewer tries, one blocked driver would be a miss.
      - alert: EvacQosMissed
        expr: >-
          evac:station_blocked:increase1h / (evac:station_tries:increase1h >= 20)
          > max by (zone, station) (evac_station_target)
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.station }} blocked {{ $value | humanizePercentage }} of the last hour's tries, which is over its target."

      - alert: EvacChargersSilent
        expr: max by (zone, station) (evac_station_silent_chargers) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.station }} has silent chargers: {{ $value }}. Check their power and network."

      - alert: EvacPipelineStalled
        expr: evac_ready == 0 or evac_worker_running == 0 or up{job=~"evac.*"} == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} is down or is not renewing prices. Check its log, and Kafka."

      - alert: EvacSinkStalled
        expr: >-
          max by (table) (min_over_time(evac_connect_lag_records[5m])) > 0
          and max by (table) (changes(evac_connect_position_records[5m])) == 0
          or max by (table) (evac_connect_running) == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "The table {{ $labels.table }} is not being filled. Check evac connect's log, and PostgreSQL."

      # The counter shows a breach that came and went between two scrapes. It is held to its highest earlier value,
      # since increase() would take a gateway that reads older rows at its start for a reset, and then for a breach.
      - alert: EvacSupplyOverLimit
        expr: >-
          max by (level, name) (evac_supply_over) == 1
          or max by (level, name) (evac_supply_over_seconds_total) > (
            max by (level, name) (max_over_time(evac_supply_over_seconds_total[10m] offset 5m))
            or max by (level, name) (min_over_time(evac_supply_over_seconds_total[5m])))
        labels: {severity: critical}
        annotations:
          summary: "The {{ $labels.level }} {{ $labels.name }} is over its limit, or was in the last 5 minutes. The table breaches has the cause."

      - alert: EvacLimitsNotKept
        expr: max by (level, name) (evac_supply_alerts) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "Places on {{ $labels.name }} with an alert: {{ $value }}. Check that their chargers, and any back office, are online and obey limits."

      - alert: EvacSupplyExhausted
        expr: max by (level, name) (evac_supply_exhausted) == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "The {{ $labels.level }} {{ $labels.name }} has no power left for chargers that obey. Mend or switch off those that do not."

      - alert: EvacWebhooksWaiting
        expr: max by (receiver) (evac_webhook_waiting_seconds) > 300
        labels: {severity: warning}
        annotations:
          summary: "A message for the webhook receiver {{ $labels.receiver }} has waited over 5 minutes. evac's standard error says why."
