"""What Kafka, or somebody else who uses it, can do to Posada."""

import json
import subprocess
import time

from bad_days.day import holds
from confluent_kafka import Producer
from confluent_kafka.admin import AdminClient, NewTopic
from rig.api import CONTACT
from rig.servers import Kafka, same, wait_for


def test_somebody_elses_transactions_stop_nothing(day):
    day.open(**day.kafka)
    producer = Producer({"bootstrap.servers": day.kafka["kafka_brokers"], "transactional.id": day.kafka["kafka_topic"]})
    producer.init_transactions(60)
    for end in (producer.commit_transaction, producer.abort_transaction):
        producer.begin_transaction()
        producer.produce(day.kafka["kafka_topic"], b"not Posada's", partition=0)
        producer.flush()
        day.recovers()
        end(60)
        # The topic now ends with the transaction's marker, which no consumer is shown.
        day.restart()
        day.verifies()
    same(day.node.run("log", "copy", "--to", f"file:{day.rig.folder}/events.log").returncode, 0)
    day.recovers()


def test_a_small_message_limit_splits_batches_and_refuses_only_what_cannot_fit(day):
    config = {"max.message.bytes": "65536", "retention.ms": "-1", "flush.messages": "1"}
    client = AdminClient({"bootstrap.servers": day.kafka["kafka_brokers"]})
    client.create_topics([NewTopic(day.kafka["kafka_topic"], 1, 1, config=config)])[day.kafka["kafka_topic"]].result()
    day.open(**day.kafka)
    holds(day.node.run("doctor").stdout, "an event may have 65536 bytes")
    day.admin().call("PATCH", f"/lodgings/{day.lodging}", {"holdSeconds": 5}).expect(200)
    held = [day.book(hold=True).expect(201) for _ in range(400)]
    day.node.stop()
    time.sleep(5)
    day.restart()
    wait_for("the holds to lapse", lambda: day.reservation(held[-1])["status"] == "expired")

    pictures = [f"https://example.com/{number}/" + "\N{SNOWMAN}" * 1900 for number in range(20)]
    same(day.admin().call("PATCH", f"/lodgings/{day.lodging}", {"images": pictures}).verdict, "too_large")
    same(day.reservation(day.book().expect(201))["contact"], CONTACT)
    same(day.logged("takes no writes"), 0)


def test_the_first_start_waits_for_every_replica(day):
    kafka = Kafka(day.rig.folder, 3)
    for broker in kafka.brokers[:2]:
        day.rig.start(broker)
    listing = ["kcat", "-LJ", "-b", f"127.0.0.1:{kafka.brokers[0].port}"]

    def cluster():
        return json.loads(subprocess.run(listing, check=False, capture_output=True, text=True).stdout or "{}")

    wait_for("two brokers", lambda: len(cluster().get("brokers", [])) == 2, 240, 0.5)
    day.node = day.rig.start(day.new_node(kafka_brokers=listing[-1]))
    wait_for("the warning", lambda: day.logged("only 2 of the 3 brokers"))
    day.rig.start(kafka.brokers[2])
    wait_for("three brokers", lambda: len(cluster().get("brokers", [])) == 3, 240, 0.5)
    day.restart()
    topic = next(each for each in cluster()["topics"] if each["topic"] == "posada.events")
    same(len(topic["partitions"][0]["replicas"]), 3)
