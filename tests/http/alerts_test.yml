rule_files: [../../deploy/alerts.yml]
tests:
  - name: a take-over wakes nobody, and an outage does
    interval: 30s
    input_series:
      - {series: 'posada_writable{instance="a"}', values: 1 0 1 1 0 0 0 0 0 0}
    alert_rule_test:
      - {eval_time: 1m, alertname: PosadaTakesNoBookings, exp_alerts: []}
      - eval_time: 4m
        alertname: PosadaTakesNoBookings
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: Some partition has no writer that a can reach}
  - name: a rebuild may lag
    interval: 1m
    input_series:
      - {series: 'posada_projection_lag_events{projection="read models (rebuild)"}', values: 900000x10}
      - {series: 'posada_projection_lag_events{projection="outbox"}', values: 20000x10}
    alert_rule_test:
      - eval_time: 8m
        alertname: PosadaProjectionBehind
        exp_alerts:
          - exp_labels: {severity: warning, projection: outbox}
            exp_annotations: {summary: The projection 'outbox' is far behind the log}
  - name: refused bookings are no errors
    interval: 1m
    input_series:
      - {series: 'posada_requests_total{status="409"}', values: 0+100x30}
      - {series: 'posada_requests_total{status="503"}', values: 0x12 0+50x18}
    alert_rule_test:
      - {eval_time: 11m, alertname: PosadaServerErrors, exp_alerts: []}
      - eval_time: 25m
        alertname: PosadaServerErrors
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: More than 2% of requests fail}
