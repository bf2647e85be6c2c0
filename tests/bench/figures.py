"""What a run measures, and how it is shown."""

from dataclasses import dataclass

WORKS = {
    "search": "Search",
    "report": "Lodging report",
    "mixed": "95% searches, 5% bookings",
    "spread": "Bookings, spread",
    "hot": "Bookings, one lodging",
}

SINGLE_FIGURES = {
    "load_per_second": ("Loading: bookings a second, sustained", "{:,.0f}"),
    "load_slowest_ms": ("...the slowest of them", "{:,.0f} ms"),
    "load_refused": ("...refused, and made up for", "{:,}"),
    "one_client_ms": ("One client booking in a loop, median", "{:.2f} ms"),
    "paced_per_second": ("Half the peak load: bookings a second", "{:,.0f}"),
    "visible_p99_ms": ("...and a booking is visible in search, p99", "{:.0f} ms"),
    "cold_search_ms": ("Search with a cold cache, median", "{:.1f} ms"),
    "cold_report_ms": ("Report with a cold cache, median", "{:.1f} ms"),
    "search_without_rules_per_second": ("Searches a second, without price rules", "{:,.0f}"),
    "search_with_rules_per_second": ("The same with three plans and two taxes", "{:,.0f}"),
    "area_lodgings": ("Lodgings on the map", "{:,}"),
    "area_first_ms": ("...the first search of an area", "{:.0f} ms"),
    "offers_in_spot": ("Searches a second, and cost: a spot of 100", "{0[0]:,.0f} {0[1]:.2f}x"),
    "offers_in_box": ("...a box of 100", "{0[0]:,.0f} {0[1]:.2f}x"),
    "offers_in_circle": ("...a circle of 112", "{0[0]:,.0f} {0[1]:.2f}x"),
    "lodgings_in_spot": ("Lists of lodgings a second: a spot", "{0[0]:,.0f} {0[1]:.2f}x"),
    "lodgings_in_box": ("...a box", "{0[0]:,.0f} {0[1]:.2f}x"),
    "lodgings_in_circle": ("...a circle", "{0[0]:,.0f} {0[1]:.2f}x"),
    "forecast_reservations": ("One hotel's reservations", "{:,}"),
    "forecast_ms": ("...a year's forecast for it, median", "{:.0f} ms"),
    "backtest_ms": ("...and a year's backtest", "{:.0f} ms"),
    "rebuild_per_second": ("Rebuild: events a second", "{:,.0f}"),
    "guest_index_per_second": ("Making the index of guests: events a second", "{:,.0f}"),
    "find_by_name_ms": ("Finding a guest by both names, ms: p50, p99", "{0[0]:.1f}, {0[1]:.1f}"),
    "find_by_email_ms": ("...by e-mail address", "{0[0]:.1f}, {0[1]:.1f}"),
    "find_by_last_name_ms": ("...by last name", "{0[0]:.1f}, {0[1]:.1f}"),
    "find_by_start_ms": ("...by four letters, which fit 1 guest in 200", "{0[0]:.1f}, {0[1]:.1f}"),
    "restart_seconds": ("Restart after SIGTERM", "{:.1f} s"),
    "crash_restart_seconds": ("Restart after SIGKILL", "{:.1f} s"),
    "finished_tenth_seconds": ("With a tenth as many finished stays: restart", "{:.2f} s"),
    "finished_tenth_megabytes": ("...and memory", "{:.0f} MB"),
    "finished_all_seconds": ("With as many finished stays: restart", "{:.2f} s"),
    "finished_all_megabytes": ("...and memory", "{:.0f} MB"),
    "idle_megabytes": ("Memory when idle and empty", "{:.0f} MB"),
    "bytes_per_reservation": ("Memory for each reservation", "{:.0f} bytes"),
    "peak_bytes_per_reservation": ("...at the load's highest point", "{:.0f} bytes"),
    "cache_megabytes": ("The cache, when warm", "{:.0f} MB"),
    "verified": ("posada verify", "{}"),
}


@dataclass
class Sample:
    system: str
    work: str
    clients: int
    per_second: float
    p50_ms: float
    p99_ms: float
    refused: int = 0


def percentile(values, share):
    return sorted(values)[min(len(values) - 1, int(len(values) * share))]


def best_of(samples):
    """For each work and system, the number of clients that did most."""
    best = {}
    for sample in sorted(samples, key=lambda each: each.per_second):
        best[sample.work, sample.system] = sample
    return best


def ratio_of(sample, best):
    baseline = best.get((sample.work, "baseline"))
    return sample.per_second / baseline.per_second if baseline else None


def table(samples, figures):
    best, systems = best_of(samples), dict.fromkeys(sample.system for sample in samples)
    lines = [f"{'':27}{'':10}{'clients':>8}{'a second':>10}{'p50 ms':>8}{'p99 ms':>8}{'ratio':>8}"]
    for sample in filter(None, (best.get((work, system)) for work in WORKS for system in systems)):
        ratio = ratio_of(sample, best)
        lines.append(f"{WORKS[sample.work]:27}{sample.system:10}{sample.clients:8}{sample.per_second:10,.0f}"
                     f"{sample.p50_ms:8.1f}{sample.p99_ms:8.1f}{f'{ratio:.1f}x' if ratio else '':>8}"
                     + (f"  ({sample.refused} refused, not counted)" if sample.refused else ""))
    lines += ["", f"{'':45}" + "".join(f"{log:>13}" for log in figures)]
    for name, (title, form) in SINGLE_FIGURES.items():
        if figures and all(name in each for each in figures.values()):
            lines.append(f"{title:45}" + "".join(f"{form.format(each[name]):>13}" for each in figures.values()))
    return "\n".join(lines)
