# Draining nodes takes one pod at a time, so every role keeps one.
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: posada
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: posada}
