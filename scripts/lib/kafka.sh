# shellcheck shell=bash
# A real Apache Kafka broker on loopback. Debian has none, so its jars come from Maven.
# shellcheck disable=SC2154  # $root is set by common.sh

fetch_kafka() {
    local libs=$root/.cache/kafka
    cmp -s "$root/scripts/lib/kafka-pom.xml" "$libs/pom.xml" && return
    echo "Fetching Apache Kafka" >&2
    rm -rf "$libs"
    mvn --batch-mode --quiet --file "$root/scripts/lib/kafka-pom.xml" dependency:copy-dependencies \
        -DincludeScope=runtime -DoutputDirectory="$libs" >&2 || return
    cp "$root/scripts/lib/kafka-pom.xml" "$libs/pom.xml"
}

port_is_open() {
    (exec 3<>"/dev/tcp/127.0.0.1/$1") 2>/dev/null
}

# Below the range that the kernel hands to outgoing connections.
free_port() {
    local port
    while port=$((20000 + RANDOM % 12000)) && grep -qsi "$(printf ':%04X ' "$port")" /proc/net/tcp /proc/net/tcp6; do :; done
    echo "$port"
}

# start_kafka FOLDER [--tls]: starts one KRaft node that keeps its data there. Sets kafka_pid and kafka_brokers. With
# --tls it also listens at kafka_tls_brokers, with the self-signed certificate FOLDER/ca.pem.
# shellcheck disable=SC2034  # the callers read these
start_kafka() {
    local folder=$1 port controller_port tls_port='' cluster
    port=$(free_port)
    while controller_port=$(free_port) && ((controller_port == port)); do :; done
    mkdir -p "$folder"
    if [[ ${2:-} == --tls ]]; then
        while tls_port=$(free_port) && ((tls_port == port || tls_port == controller_port)); do :; done
        openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=kafka \
            -addext subjectAltName=IP:127.0.0.1 -keyout "$folder/tls.pem" -out "$folder/ca.pem" 2>"$folder/broker.log" ||
            fail "Kafka's certificate could not be made; see $folder/broker.log"
        cat "$folder/ca.pem" >>"$folder/tls.pem"
        kafka_tls_brokers=127.0.0.1:$tls_port
    fi
    cluster=$(head -c 16 /dev/urandom | base64 | tr -d = | tr +/ Pp)
    # Its own session keeps Ctrl-C from stopping it before Posada; the death signal ends it if this script is killed.
    BROKER_TLS_PORT=$tls_port setsid setpriv --pdeathsig TERM "$root/scripts/lib/broker" "$folder" 1 "$cluster" \
        "$port:$controller_port" >>"$folder/broker.log" 2>&1 </dev/null &
    kafka_pid=$!
    kafka_brokers=127.0.0.1:$port
    until port_is_open "$port"; do
        kill -0 "$kafka_pid" 2>/dev/null || fail "Kafka did not start; see $folder/broker.log"
        sleep 0.1
    done
}
