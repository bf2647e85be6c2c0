# Example rules for Prometheus. They expect the scrape job to be called posada; docs/operating.md says what to do.
groups:
  - name: posada
    rules:
      - alert: PosadaNodeDown
        expr: up{job="posada"} == 0
        for: 2m
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.instance }} does not answer"}
      - alert: PosadaTakesNoBookings
        expr: posada_writable == 0
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "Some partition has no writer that {{ $labels.instance }} can reach"}
      - alert: PosadaInTrouble
        expr: posada_trouble == 1
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "The part '{{ $labels.part }}' of {{ $labels.instance }} cannot do its job"}
      - alert: PosadaDatabaseDown
        expr: posada_database_up == 0
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.instance }} cannot reach PostgreSQL, or cannot write to it"}
      - alert: PosadaProjectionStopped
        expr: max by (projection) (posada_projection_stopped) == 1
        labels: {severity: critical}
        annotations: {summary: "The projection '{{ $labels.projection }}' has stopped on an event"}
      - alert: PosadaProjectionBehind
        expr: max by (projection) (posada_projection_lag_events{projection!~".*rebuild.*"}) > 10000
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "The projection '{{ $labels.projection }}' is far behind the log"}
      - alert: PosadaServerErrors
        expr: sum(rate(posada_requests_total{status=~"5.."}[5m])) / sum(rate(posada_requests_total[5m])) > 0.02
        for: 5m
        labels: {severity: critical}
        annotations: {summary: More than 2% of requests fail}
      - alert: PosadaSlowAppends
        expr: histogram_quantile(0.99, sum by (le) (rate(posada_append_seconds_bucket[5m]))) > 0.25
        for: 10m
        labels: {severity: warning}
        annotations: {summary: The log takes over 250 ms to make a batch durable}
      - alert: PosadaDeliveriesGivenUp
        expr: sum by (kind) (increase(posada_failed_deliveries_total{outcome="given_up"}[30m])) > 0
        labels: {severity: warning}
        annotations: {summary: "A {{ $labels.kind }} was given up on"}
