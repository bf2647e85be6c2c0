# The settings that every role shares. docs/install.md shows how to create the Secret.
apiVersion: v1
kind: ConfigMap
metadata:
  name: posada
data:
  posada.conf: |
    kafka-brokers = kafka:9092
    partitions = 4
    # Every pod takes this many, and a few for each partition: see that max_connections allows for them.
    database-connections = 8
    log-format = json

    database-url-file = /secrets/database-url
    admin-password-file = /secrets/admin-password
    metrics-token-file = /secrets/metrics-token

    #public-url = https://stays.example.com
    # Your ingress. Without it, all travellers share one address and its rate limits.
    #trusted-proxies = 10.0.0.0/8
    # Without a mail server, guests' mail is written into a pod's scratch folder and ends with the pod.
    #smtp-url = smtps://mail.example.com
    #smtp-user = posada
    #smtp-password-file = /secrets/smtp-password
