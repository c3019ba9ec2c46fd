import { createRequire } from 'node:module';
import type contrib from 'blessed-contrib';
import { Grid } from '../../screen/grid.js';
import { INDEXED } from '../../screen/colour.js';
import { THEME } from '../../screen/theme.js';
import type { Desk, Hint, Pane } from '../workbench/pane.js';
import { copyCells, dim, type Surface } from '../workbench/surface.js';
import { Throttle } from '../workbench/throttle.js';

/** The package's typings leave out most of its options. */
type LineChart = (options: object) => contrib.Widgets.LineElement;

const FRAMES = 240;
const REDRAW_INTERVAL = 250;
const LEAST_SIZE = { width: 24, height: 6 };
/** The chart keeps this many columns and rows of its box empty. */
const SLACK = { width: 6, height: 3 };

/** A graph of the time that the game's last frames took to run. */
export class TimingPane implements Pane {
  readonly name = 'Timing';
  readonly handlers = {};
  readonly #desk: Desk;
  readonly #throttle: Throttle;
  #chart: contrib.Widgets.LineElement | undefined;
  #drawn = new Grid(0, 0);

  constructor(desk: Desk) {
    this.#desk = desk;
    this.#throttle = new Throttle(desk, REDRAW_INTERVAL);
  }

  hints(): Hint[] {
    return [['panel.zoom', 'zoom']];
  }

  draw(surface: Surface): void {
    const { loop, session } = this.#desk.viewer;
    const times = loop.statistics.recent(FRAMES);
    if (times.length < 2) return surface.explain('Play some frames to see how long they take.');
    const mean = times.reduce((sum, time) => sum + time, 0) / times.length;
    const figures = { mean, worst: Math.max(...times), allowed: 1000 / session.machine.info.framesPerSecond };
    const summary = Object.entries(figures).flatMap(([name, time]) => [dim(` ${name} `), { text: time.toFixed(2) }]);
    surface.write(0, 0, [...summary, dim(' ms a frame')]);

    const [width, height] = [surface.width, surface.height - 1];
    if (width < LEAST_SIZE.width || height < LEAST_SIZE.height) return surface.explain('Zoom to see the graph.', 1);
    if (this.#drawn.width !== width || this.#drawn.height !== height) {
      this.#resize(width, height);
      this.#plot(times);
    } else this.#throttle.run(() => this.#plot(times));
    copyCells(this.#drawn, this.#drawn.area, surface.grid, 0, 1);
  }

  dispose(): void {
    this.#chart?.destroy();
  }

  #resize(width: number, height: number): void {
    // Only this widget is loaded, and only now: the whole package takes a quarter of a second.
    const line = createRequire(import.meta.url)('blessed-contrib/lib/widget/charts/line.js') as LineChart;
    this.#chart?.destroy();
    this.#drawn = new Grid(width, height);
    this.#chart = line({
      screen: this.#desk.viewer.terminal.widgets.screen,
      left: 0,
      top: 0,
      width: width + SLACK.width,
      height: height + SLACK.height,
      wrap: false,
      showNthLabel: 60,
      xPadding: 12,
      xLabelPadding: 12,
      numYLabels: Math.min(5, height >> 1),
      style: { bg: THEME.panel - INDEXED, line: 'yellow', text: 'white', baseline: 'white' },
    });
    this.#desk.viewer.terminal.widgets.screen.append(this.#chart);
  }

  #plot(times: readonly number[]): void {
    const chart = this.#chart!;
    // Without a top of its own, the chart looks for the highest value again at every point.
    Object.assign(chart.options, { maxY: Math.max(0.1, 1.1 * Math.max(...times)) });
    chart.setData([{ title: '', x: times.map((_, index) => String(index - times.length)), y: [...times] }]);
    this.#desk.viewer.terminal.widgets.paint(chart, this.#drawn);
    this.#drawn.backgrounds.fill(THEME.panel);
  }
}
