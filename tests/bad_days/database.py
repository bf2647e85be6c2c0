"""What PostgreSQL, or the way to it, can do to Posada."""

import json
import signal
import time

from bad_days.day import holds
from rig.api import CONTACT
from rig.servers import same, wait_for


def test_a_fail_over_loses_no_guest_and_revives_none(day):
    day.open(**day.kafka)
    day.postgres.copy_to_standby()
    day.restart()
    kept, erased = day.book().expect(201), day.book().expect(201)
    same(day.admin().call("DELETE", f"/reservations/{erased['id']}/contact").status, 204)
    day.postgres.fail_over()
    later = day.book().expect(201)

    wait_for("the keys", lambda: day.logged("has put its own back"))
    day.restart(signal.SIGKILL)
    same([day.reservation(each)["contact"] for each in (kept, erased, later)], [CONTACT, None, CONTACT])
    same(day.reservation(erased)["contactState"], "erased")
    same(day.sql("SELECT count(k.id) || ' of ' || count(*) FROM vault.erased_keys LEFT JOIN vault.keys k USING (id)"),
         "0 of 1")
    wait_for("the mail", lambda: day.sql(f"SELECT status FROM vault.mail WHERE reservation_id = '{later['id']}'") == "sent")
    day.verifies()


def test_a_guest_whose_key_is_gone_is_called_lost(day):
    day.open(**day.kafka)
    day.postgres.copy_to_standby()
    day.restart()
    made = day.book().expect(201)
    day.node.stop()
    day.postgres.fail_over()
    day.restart()
    same(day.reservation(made)["contactState"], "lost")
    verified = day.node.run("verify", "--json")
    same((verified.returncode, json.loads(verified.stdout)["lostGuests"]), (1, 1))
    holds(verified.stdout, made["id"])


def test_silent_connections_are_replaced(day):
    day.open()
    day.relay.silence()
    holds({"unavailable", "outcome_unknown", "ok"}, day.book().verdict)
    day.recovers()
    day.relay.partition()
    day.complains("the database has stopped", "database", "has stopped: PostgreSQL")
    day.relay.heal()
    day.recovers()
    day.verifies()


def test_a_read_only_spell_is_told_once_and_passes(day):
    day.open()
    day.postgres.set_default("default_transaction_read_only", "on")
    day.complains("read-only", "database")
    for _ in range(20):
        same(day.book().status, 503)
        time.sleep(0.1)
    same(day.admin().call("POST", "/api-keys", {"name": "A", "role": "analyst"}).verdict, "unavailable")
    same(day.admin().call("GET", "/lodgings").status, 200)
    same(day.logged("cannot execute DELETE"), 1)
    same(day.node.run("backup", day.rig.folder / "backup").stderr, "")
    day.postgres.set_default("default_transaction_read_only", None)
    day.recovers()


def test_a_full_disk_is_one_outage(day):
    day.postgres.with_disk_that_can_fill()
    day.open()
    day.postgres.full_disk_flag.touch()
    wait_for("the disk to fill", lambda: day.book().status == 503)
    wait_for("/readyz to tell", lambda: day.book() and "No space left" in day.node.complaint(), 45, 0.1)
    same(day.logged("takes writes again"), 0)
    day.postgres.full_disk_flag.unlink()
    day.recovers()
    day.verifies()


def test_a_vault_write_whose_reply_is_lost_happens_once(day):
    day.open()
    body, key = {"name": "lose this", "role": "analyst"}, {"Idempotency-Key": "once"}
    day.relay.lose_reply_to(b"lose this")
    same(day.admin().call("POST", "/api-keys", body, key).verdict, "outcome_unknown")
    same(day.sql("SELECT count(*) FROM vault.api_keys"), "1")
    issued = day.admin().call("POST", "/api-keys", body, key).expect(201)
    same(day.sql("SELECT id FROM vault.api_keys"), issued["id"])
    same(day.admin().call("GET", "/projections", headers={"Authorization": f"Bearer {issued['key']}"}).status, 200)


def test_a_missing_grant_is_named(day):
    day.start_database()
    day.sql("CREATE ROLE app LOGIN; GRANT ALL ON DATABASE posada TO app")
    day.url = day.url.replace("posada@", "app@")
    day.open()
    day.sql("REVOKE INSERT ON vault.api_keys FROM app")
    same(day.admin().call("POST", "/api-keys", {"name": "A", "role": "analyst"}).status, 500)
    holds(day.node.log.read_text(), "permission denied for table api_keys")
    day.complains("app lacks INSERT on vault.api_keys", "database")
    day.sql("GRANT INSERT ON vault.api_keys TO app")
    day.recovers()


def test_a_slow_statement_outlasts_the_providers_timeout(day):
    day.start_database()
    day.sql("ALTER DATABASE posada SET statement_timeout = '200ms'")
    day.open()
    # This is longer than a silent connection is given, too.
    day.sql("""CREATE FUNCTION slow() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(4.5); RETURN NULL; END';
               CREATE TRIGGER slow AFTER INSERT ON read_v8.reservations EXECUTE FUNCTION slow()""")
    same(day.reservation(day.book().expect(201))["contact"], CONTACT)
    same(day.logged("has stopped"), 0)


def test_a_stopped_projection_is_told(day):
    day.open()
    day.sql("ALTER TABLE read_v8.reservations ADD CONSTRAINT in_the_way CHECK (false) NOT VALID")
    day.book().expect(201)
    day.complains("in_the_way", "read_models")
    day.sql("ALTER TABLE read_v8.reservations DROP CONSTRAINT in_the_way")
    day.recovers()
