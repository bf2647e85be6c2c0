"""What the node's own machine can do to it, and the commands that an operator then runs."""

import shutil
import signal
import stat
import subprocess
from pathlib import Path

from bad_days.day import SOON, holds
from rig.api import CONTACT, Api
from rig.servers import Node, same, wait_for


def test_a_missing_time_zone_stops_only_its_lodgings_writes(day):
    day.open()
    first, renamed, unknown = day.lodging, *(day.admin().add_lodging(day.spot, number, None) for number in (2, 3))
    for lodging, zone in [(renamed, "America/Buenos_Aires"), (unknown, "Asia/Kathmandu")]:
        day.admin().call("PATCH", f"/lodgings/{lodging}", {"timeZone": zone}).expect(200)
        day.book(lodgingId=lodging).expect(201)

    zones = day.rig.folder / "zones"
    for name in ["America/Montevideo", "America/Argentina/Buenos_Aires"]:
        (zones / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(Path("/usr/share/zoneinfo") / name, zones / name)
    day.node.stop()
    day.sql("DROP SCHEMA IF EXISTS read_v8, snapshots CASCADE")
    day.node.variables["TZDIR"] = str(zones)
    day.restart()
    same([day.book(lodgingId=each).status for each in (first, renamed)], [201, 201])
    holds(day.book(lodgingId=unknown).text, "tzdata lacks the lodging's time zone, Asia/Kathmandu")
    wait_for("the metric", lambda: day.node.metric('posada_trouble{part="time_zones"}'))
    same(day.node.complaint(), "")
    day.verifies()

    # PostgreSQL has a list of zones of its own.
    day.sql(f"UPDATE read_v8.lodgings SET time_zones = array_fill('Mars/Olympus'::text, ARRAY[2]) WHERE id = '{unknown}'")
    pace = day.admin().call("GET", f"/reports/pace?spot={day.spot}&from={SOON}&to={SOON}").expect(200)
    same(pace["items"][-1]["reservations"], 4)
    day.admin().call("PATCH", f"/lodgings/{unknown}", {"timeZone": "America/Montevideo"}).expect(200)
    day.book(lodgingId=unknown).expect(201)


def test_backup_and_restore_are_one_command_each(day):
    day.open(**day.kafka)
    made, backup = day.book().expect(201), day.rig.folder / "backup"
    for _ in range(2):
        same(day.node.run("backup", backup).stderr, "")
    same({path.name: stat.S_IMODE(path.stat().st_mode) for path in [backup, *backup.iterdir()]},
         {"backup": 0o700, "events.log": 0o600, "vault.sql": 0o600, "source": 0o600})

    # Into Posada's own PostgreSQL, in a folder that does not exist yet, and while the original still runs.
    original, day.node = day.node, Node(day.rig.folder, "node-restored", day.program, {})
    whole = (backup / "vault.sql").read_bytes()
    (backup / "vault.sql").write_bytes(whole[:len(whole) // 2])
    holds(day.node.run("restore", backup).stderr, "is cut short")
    (backup / "vault.sql").write_bytes(whole)
    same([day.node.run("restore", backup).returncode for _ in range(2)], [0, 0])
    day.rig.start(day.node).wait_until_ready()
    same(day.reservation(made)["contact"], CONTACT)
    day.recovers()
    day.verifies()
    same(day.node.run("backup", day.rig.folder / "second backup").stderr, "")
    holds(day.node.run("backup", backup).stderr, "start a new folder")
    day.node.stop(signal.SIGTERM)
    holds(day.node.run("restore", backup).stderr, "--accept-loss")
    Api(original.port, day.token).add_spots(1)
    same(original.run("backup", backup).stderr, "")
    holds(day.node.run("restore", backup, "--accept-loss").stderr, "restored from another backup")

    other = day.rig.start(Node(day.rig.folder, "node-other", day.program, {"database_url": day.postgres.new_database("b")}))
    other.wait_until_ready()
    holds(other.run("restore", backup).stderr, "belongs to another installation")


def test_a_guest_who_was_erased_during_the_backup_stays_erased(day):
    day.open()
    book, backup = day.rig.folder / "book.csv", day.rig.folder / "backup"
    book.write_text("checkIn,nights,total,guest,email\n2024-01-01,1,10,Guest One,one@example.com\n")

    def import_book():
        same(day.node.run("import", "reservations", book, "--lodging", day.lodging, "--token", day.token,
                          "--url", f"http://127.0.0.1:{day.node.port}").returncode, 0)

    import_book()
    day.node.run("backup", backup)
    log = (backup / "events.log").read_bytes()
    day.admin().call("POST", "/erasures", {"email": "one@example.com"}).expect(200)
    day.node.run("backup", backup)
    (backup / "events.log").write_bytes(log)

    day.node = Node(day.rig.folder, "node-restored", day.program, {})
    day.node.spawn([day.program, "restore", backup], env=day.node.variables)
    wait_for("initdb", (day.node.folder / "postgres.new/base").exists)
    day.node.stop()
    same(day.node.run("restore", backup).returncode, 0)
    day.rig.start(day.node).wait_until_ready()
    import_book()
    same([each["contactState"] for each in day.admin().call("GET", "/reservations").expect(200)["items"]], ["erased"])


def test_doctor_says_that_the_own_database_is_down(day):
    day.node = day.rig.start(Node(day.rig.folder, "node", day.program, {}))
    day.node.wait_until_ready()
    cluster = day.node.folder / "postgres"
    settings = (cluster / "postgresql.conf").read_text()
    (cluster / "postgresql.conf").write_text("nonsense")
    subprocess.run(["kill", "-TERM", (cluster / "postmaster.pid").read_text().split()[0]], check=True)
    day.complains("the database has stopped", "database", "has stopped: PostgreSQL")
    found = day.node.run("doctor")
    same(found.returncode, 3)
    holds(found.stdout, "unreachable  database")
    (cluster / "postgresql.conf").write_text(settings)
    day.node.wait_until_ready()
    day.node.stop(signal.SIGTERM)


def test_a_file_that_is_too_wide_is_refused_as_that(day):
    day.open()
    for separator in ",;":
        file = day.rig.folder / "wide.csv"
        file.write_text((separator.join(["name", *(f"c{number}" for number in range(1000))]) + "\n") * 2)
        refused = day.node.run("import", "lodgings", file, "--url", f"http://127.0.0.1:{day.node.port}", "--token", day.token)
        holds(refused.stderr, "more than 1000 columns")
