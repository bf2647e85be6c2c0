# Point an Ingress or a Gateway at this.
apiVersion: v1
kind: Service
metadata:
  name: posada
spec:
  selector: {app: posada, role: queries}
  ports:
    - {name: http, port: 80, targetPort: http}
---
# Only Posada's own pods may reach the port for forwarded commands.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: posada
spec:
  podSelector:
    matchLabels: {app: posada}
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 8080}]
    - ports: [{port: 8081}]
      from:
        - podSelector:
            matchLabels: {app: posada}
