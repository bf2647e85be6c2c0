"""Throughput against clients, as SVG."""

from bench.figures import WORKS
from matplotlib import pyplot, ticker

NAMES = {"baseline": "Plain PostgreSQL", "embedded": "Posada, embedded log", "kafka": "Posada, Kafka"}


def draw(samples, path):
    pyplot.rcParams.update({"svg.fonttype": "none", "font.size": 9,
                            "axes.spines.top": False, "axes.spines.right": False})
    figure, axes = pyplot.subplots(2, 3, figsize=(9.5, 5.4), layout="constrained")
    for panel, (work, title) in zip(axes.flat, WORKS.items()):
        for (system, name), colour, marker in zip(NAMES.items(), ("#777777", "#0072b2", "#d55e00"), "so^"):
            points = sorted((each.clients, each.per_second) for each in samples
                            if (each.work, each.system) == (work, system))
            if points:
                panel.plot(*zip(*points), label=name, color=colour, marker=marker)
        panel.set_xscale("log")
        clients = sorted({each.clients for each in samples})
        panel.set(title=title, xlabel="clients", ylabel="a second", ylim=0, xticks=clients, xticklabels=clients)
        panel.minorticks_off()
        panel.yaxis.set_major_formatter(ticker.StrMethodFormatter("{x:,.0f}"))
    axes.flat[-1].axis("off")
    axes.flat[-1].legend(*axes.flat[0].get_legend_handles_labels(), loc="center", frameon=False)
    figure.savefig(path, metadata={"Date": None})
