import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import type { Day } from "../../shared/days";
import { formatDay } from "../../shared/format";
import { t } from "../../shared/language";

interface ChartProps {
  title: string;
  days: Day[];
  /** Without a look of their own, the first is drawn filled, and the second dashed. */
  series: [label: string, values: (number | null)[], look?: uPlot.Series][];
  /** Shades between series, which count from 1. */
  bands?: uPlot.Band[];
  height?: number;
  format: (value: number) => string;
}

const dayMs = 86_400_000;
const dayOf = (number: number): Day => new Date(number * dayMs).toISOString().slice(0, 10);

function optionsFor({ series, format, bands, height = 220 }: ChartProps, width: number): uPlot.Options {
  const axis = { stroke: "#5b6667", grid: { stroke: "#ece7dd", width: 1 }, ticks: { show: false } };
  const looks = [
    { stroke: "#17616e", fill: "#17616e1f" },
    { stroke: "#b4532f", dash: [6, 4] },
  ];
  return {
    width,
    height,
    bands,
    // The x values are day numbers, so that no time zone comes into it.
    scales: { x: { time: false }, y: { range: (_, __, max) => [0, max > 0 ? max * 1.05 : 1] } },
    axes: [
      {
        ...axis,
        space: 80,
        incrs: [1, 2, 7, 14, 30, 61, 91, 183, 365],
        values: (_, ticks) => ticks.map((day) => formatDay(dayOf(day), { day: "numeric", month: "short" })),
      },
      { ...axis, size: 64, values: (_, ticks) => ticks.map(format) },
    ],
    series: [
      { label: t("Day", "Día"), value: (_, day) => (day == null ? "—" : formatDay(dayOf(day))) },
      ...series.map(
        ([label, , look], number): uPlot.Series => ({
          label,
          width: 2,
          ...(look ?? looks[number]),
          points: { show: false },
          value: (_, value) => (value == null ? "—" : format(value)),
        }),
      ),
    ],
  };
}

/** A table with the same figures must stand near it, for those who cannot see it. */
export function Chart(props: ChartProps): VNode {
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = frame.current as HTMLDivElement;
    const data: uPlot.AlignedData = [
      props.days.map((day) => Date.parse(day) / dayMs),
      ...props.series.map(([, values]) => values),
    ];
    const plot = new uPlot(optionsFor(props, element.clientWidth), data, element);
    const resizing = new ResizeObserver(() => plot.setSize({ width: element.clientWidth, height: plot.height }));
    resizing.observe(element);
    return () => {
      resizing.disconnect();
      plot.destroy();
    };
  }, [JSON.stringify([props.days, props.series])]);
  return (
    <section class="card stack">
      <h2>{props.title}</h2>
      <div ref={frame} class="chart" role="img" aria-label={props.title} />
    </section>
  );
}
