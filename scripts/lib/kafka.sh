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

# start_kafka FOLDER: starts one KRaft node that keeps its data there. Sets kafka_pid and kafka_brokers.
start_kafka() {
    local folder=$1 port controller_port
    local java=(java -Xmx512m -XX:+UseSerialGC -Dorg.slf4j.simpleLogger.defaultLogLevel=warn -cp "$root/.cache/kafka/*")
    port=$(free_port)
    while controller_port=$(free_port) && ((controller_port == port)); do :; done
    mkdir -p "$folder"
    cat >"$folder/server.properties" <<END
process.roles=broker,controller
node.id=1
controller.quorum.voters=1@127.0.0.1:$controller_port
listeners=PLAINTEXT://127.0.0.1:$port,CONTROLLER://127.0.0.1:$controller_port
advertised.listeners=PLAINTEXT://127.0.0.1:$port
controller.listener.names=CONTROLLER
listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
log.dirs=logs
auto.create.topics.enable=false
offsets.topic.num.partitions=1
offsets.topic.replication.factor=1
group.initial.rebalance.delay.ms=0
END
    if [[ ! -f $folder/logs/meta.properties ]]; then
        env -C "$folder" "${java[@]}" kafka.tools.StorageTool format --config server.properties \
            --cluster-id "$(head -c 16 /dev/urandom | base64 | tr -d = | tr +/ Pp)" >"$folder/broker.log" 2>&1 ||
            fail "Kafka's storage could not be made; see $folder/broker.log"
    fi
    # Its own session keeps Ctrl-C from stopping it before Posada; the death signal ends it if this script is killed.
    env -C "$folder" setsid setpriv --pdeathsig TERM "${java[@]}" kafka.Kafka server.properties \
        >>"$folder/broker.log" 2>&1 </dev/null &
    kafka_pid=$!
    # shellcheck disable=SC2034
    kafka_brokers=127.0.0.1:$port
    until port_is_open "$port"; do
        kill -0 "$kafka_pid" 2>/dev/null || fail "Kafka did not start; see $folder/broker.log"
        sleep 0.1
    done
}
