# These fill the read models, send mail and webhooks, and poll outside calendars.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: posada-projections
spec:
  replicas: 2
  selector:
    matchLabels: {app: posada, role: projections}
  template:
    metadata:
      labels: {app: posada, role: projections}
    spec:
      # Service links would set POSADA_PORT to a URL.
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 20
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app: posada, role: projections}
      containers:
        - name: posada
          image: posada:0.1.0
          args: [serve, --config=/config/posada.conf, --role=projections]
          ports:
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            requests: {cpu: 500m, memory: 512Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: config, mountPath: /config, readOnly: true}
            - {name: secrets, mountPath: /secrets, readOnly: true}
            - {name: scratch, mountPath: /var/lib/posada, subPath: data}
            - {name: scratch, mountPath: /tmp, subPath: tmp}
      volumes:
        - {name: config, configMap: {name: posada}}
        - {name: secrets, secret: {secretName: posada}}
        - {name: scratch, emptyDir: {}}
