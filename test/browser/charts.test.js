/* global Plot, labels, items, series, newChart */
import { describe, expect, it } from "vitest";
import { expectReadable, serveCharts } from "./charts.js";
import { describeInChromium } from "./chromium.js";
import { boxesOf, overlapping } from "./texts.js";

const textsOf = (names) => names.map(({ text }) => text);
const downward = (names) => textsOf(names.toSorted((a, b) => a.box[1] - b.box[1]));
/** The lines of `series`, from the one that ends highest. */
const BY_END = [5, 10, 3, 8, 1, 6, 11, 4, 9, 2, 7, 0].map((i) => `Fund ${i}`);

describeInChromium("the chart adapters", (open) => {
  const address = serveCharts();

  describe("helly/plot", () => {
    /** The names, leaders and dots of the plot on the page. A dot's name is its title. */
    async function read(page) {
      const dots = (await boxesOf(page, "circle")).map(({ text, box: [left, top, right, bottom] }) => ({
        name: text,
        x: (left + right) / 2,
        y: (top + bottom) / 2,
        radius: (right - left) / 2,
      }));
      const lines = await page
        .locator("polyline")
        .evaluateAll((all) =>
          all.map((line) =>
            [...line.points]
              .map((point) => point.matrixTransform(line.getScreenCTM()))
              .map(({ x, y }) => [x, y]),
          ),
        );
      return { names: await boxesOf(page, "[aria-label=text] text"), lines, dots };
    }

    async function plotted(script, argument) {
      const page = await open(address());
      await page.evaluate(script, argument);
      expect(page.errors).toEqual([]);
      return { page, ...(await read(page)) };
    }

    it.each([
      ["bubbles", { r: "r" }, {}, {}],
      [
        "dots in a large bold font",
        {},
        { fontWeight: "bold", fontSize: "1.2em" },
        { style: "font: 13px serif" },
      ],
      ["dots on bands, whatever dx and dy", { y: "kind" }, { dx: 15, dy: -10 }, { y: { type: "band" } }],
      ["facets", { fx: "kind" }, {}, {}],
    ])("names all %s", async (_, ...options) => {
      const { names, lines, dots } = await plotted(([shared, own, plot]) => {
        shared = { x: "x", y: "y", ...shared };
        const dots = Plot.dot(items, { ...shared, title: "name", fill: "teal" });
        const marks = [dots, labels(items, { ...shared, ...own, text: "name" })];
        document.body.append(Plot.plot({ width: 900, height: 500, inset: 20, ...plot, marks }));
      }, options);
      expect(names).toHaveLength(40);
      expect(lines.length).toBeGreaterThan(0);
      expectReadable(names, lines, dots);
    });

    it("stacks the ends of lines in the margin, in their colours", async () => {
      const { page, names } = await plotted(() => {
        const rows = series.flatMap(({ label, data }) => data.map((y, x) => ({ label, x, y })));
        const ends = Plot.selectLast({
          x: "x",
          y: "y",
          z: "label",
          text: "label",
          fill: "label",
          positions: ["right"],
        });
        const marks = [Plot.line(rows, { x: "x", y: "y", stroke: "label" }), labels(rows, ends)];
        document.body.append(Plot.plot({ marks }));
      });
      expect(downward(names)).toEqual(BY_END);
      expect(overlapping(names)).toEqual([]);
      expect(new Set(names.map(({ box }) => Math.round(box[0]))).size).toBe(1);
      const all = (selector, name) =>
        page.locator(selector).evaluateAll((all, name) => all.map((one) => one.getAttribute(name)), name);
      expect(await all("[aria-label=text] text", "fill")).toEqual(
        await all("[aria-label=line] path", "stroke"),
      );
    });

    it("keeps names off dots that have none, and shows markup as text", async () => {
      const name = '<img src="x"> & co';
      const { page, names, lines, dots } = await plotted((name) => {
        const text = (item, i) => (i === 0 ? name : i % 4 ? null : item.name);
        const marks = [Plot.dot(items, { x: "x", y: "y", r: 8, fill: "teal", title: text })];
        document.body.append(Plot.plot({ marks: [marks, labels(items, { x: "x", y: "y", r: 8, text })] }));
      }, name);
      expect(names).toHaveLength(10);
      expect(names[0].text).toBe(name);
      expect(await page.locator("img").count()).toBe(0);
      expect(await page.locator("svg").count()).toBe(1);
      expectReadable(names, lines, dots);
    });
  });

  describe("helly/chartjs", () => {
    const expectReadableFrame = ({ names, lines, elements }) => expectReadable(names, lines, elements);

    /** Runs a script that returns a chart. Resolves to the frames that the chart drew. */
    async function framesOf(script, argument, options) {
      const page = await open(address(), options);
      const chart = await page.evaluateHandle(script, argument);
      expect(page.errors).toEqual([]);
      return chart.evaluate(({ frames }) => frames);
    }

    it.each([
      ["scatter", 1],
      ["bubble", 2],
    ])("names all points of a %s chart at a pixel ratio of %d", async (type, deviceScaleFactor) => {
      const helly = { color: "#ff0000", font: { size: 11, weight: "bold" } };
      const frames = await framesOf(
        ([type, helly]) => newChart(type, { datasets: [{ data: items }] }, { plugins: { helly } }),
        [type, helly],
        { deviceScaleFactor },
      );
      expect(frames.at(-1).names).toHaveLength(40);
      expect(frames.at(-1).names[0]).toMatchObject({
        color: "#ff0000",
        font: expect.stringMatching(/^bold 11px/),
      });
      expectReadableFrame(frames.at(-1));
    });

    it("is readable in every frame of an animation, in which no name comes and goes", async () => {
      const frames = await framesOf(
        () =>
          new Promise((resolve) => {
            const animation = { duration: 800, easing: "linear", onComplete: ({ chart }) => resolve(chart) };
            newChart(
              "scatter",
              { datasets: [{ data: items }] },
              { animation, responsive: false, aspectRatio: 1.5 },
            ).resize(700, 450);
          }),
      );
      expect(frames[0].names.length).toBeLessThan(40);
      expect(frames.at(-1).names).toHaveLength(40);
      frames.forEach((frame, i) => {
        expectReadableFrame(frame);
        expect(textsOf(frame.names)).toEqual(expect.arrayContaining(textsOf(frames[i - 1]?.names ?? [])));
      });
    });

    it("follows a resize and a hidden dataset", async () => {
      const frames = await framesOf(() => {
        const chart = newChart("scatter", {
          datasets: [{ data: items.slice(0, 20) }, { data: items.slice(20) }],
        });
        chart.resize(450, 350);
        chart.hide(0);
        chart.frames = chart.frames.filter(({ width }) => width === 450);
        return chart;
      });
      expect(frames[0].names.length).toBeGreaterThan(30);
      for (const { box } of frames[0].names) expect(box[2] <= 450 && box[3] <= 350).toBe(true);
      expect(textsOf(frames.at(-1).names)).toEqual(Array.from({ length: 20 }, (_, i) => `Item ${20 + i}`));
      frames.forEach(expectReadableFrame);
    });

    it("does not search again until something has moved", async () => {
      const page = await open(address());
      const searches = await page.evaluate(() => {
        let asked = 0;
        const helly = { shouldStop: () => void asked++ };
        const chart = newChart("scatter", { datasets: [{ data: items }] }, { plugins: { helly } });
        const hover = () => chart.setActiveElements([{ datasetIndex: 0, index: 3 }]);
        const move = () => items.forEach((item, i) => (item.x = Math.cos(i)));
        return [() => {}, hover, move].map((change) => {
          asked = 0;
          change();
          chart.update();
          return asked > 0;
        });
      });
      expect(searches).toEqual([false, false, true]);
    });

    it("makes room for the ends of lines, and stacks their names", async () => {
      const frames = await framesOf(() => newChart("line", { labels: ["a", "b", "c"], datasets: series }));
      const { names, elements } = frames.at(-1);
      expect(downward(names)).toEqual(BY_END);
      expect(overlapping(names)).toEqual([]);
      for (const { box } of names) expect(box[0] > elements[2].x && box[2] <= 700).toBe(true);
    });

    it("keeps the names of a scrolling chart shown, and starts each where it was", async () => {
      const frames = await framesOf(async () => {
        const data = { labels: [0, 1, 2], datasets: series.slice(0, 5) };
        const chart = newChart("line", data, { responsive: false, scales: { y: { min: 0, max: 70 } } });
        chart.resize(700, 450);
        chart.frames = chart.frames.slice(-1);
        for (const tick of [3, 4])
          await new Promise((onComplete) => {
            chart.options.animation = { duration: 200, onComplete };
            data.labels.push(tick);
            data.labels.shift();
            data.datasets.forEach((line, i) => (line.data.push(40 + ((tick * i) % 5)), line.data.shift()));
            chart.update();
            chart.draw();
          });
        return chart;
      });
      for (const { names } of frames) expect(names).toHaveLength(5);
      const heights = ({ names }) => names.map(({ box }) => Math.round(box[1]));
      expect(heights(frames[1])).toEqual(heights(frames[0]));
      expect(heights(frames.at(-1))).not.toEqual(heights(frames[0]));
      expect(overlapping(frames.at(-1).names)).toEqual([]);
    });

    it("writes the names of faint lines in a colour that can be read", async () => {
      const frames = await framesOf(() => {
        const styles = [
          {},
          { borderColor: "transparent", backgroundColor: "#ff000050" },
          { borderColor: "#0000ff40" },
        ];
        return newChart("line", {
          labels: [0, 1, 2],
          datasets: styles.map((style, i) => ({ ...series[i], ...style })),
        });
      });
      expect(frames.at(-1).names.map(({ color }) => color)).toEqual(["#666666", "#ff0000", "#0000ff"]);
    });

    it.each(["line", "pie"])("takes missing priorities and strings of numbers in a %s", async (type) => {
      const frames = await framesOf((type) => {
        const helly = {
          points: "all",
          priority: (_, { dataIndex }) => [NaN, "2", null, Infinity][dataIndex],
        };
        return newChart(
          type,
          { labels: [..."abcd"], datasets: [{ data: [1, 2, 4, 3] }] },
          { plugins: { helly } },
        );
      }, type);
      expect(frames.at(-1).names).toHaveLength(4);
    });

    it.each([{ indexAxis: "y" }, { scales: { y: { position: "right" } } }])(
      "names the last points inside the chart area with %j",
      async (options) => {
        const frames = await framesOf((options) => {
          const datasets = [
            [9, 2, 3],
            [1, 8, 6],
          ].map((data, i) => ({ label: `Line ${i}`, data }));
          return newChart("line", { labels: [..."abc"], datasets }, options);
        }, options);
        const { names, lines, elements } = frames.at(-1);
        expect(names).toHaveLength(2);
        expectReadable(
          names,
          lines,
          [2, 5].map((at, i) => ({ ...elements[at], name: `Line ${i}` })),
        );
        expect(Math.max(...elements.map(({ x }) => x))).toBeGreaterThan(660);
      },
    );

    it.each([
      { stepped: true },
      { stepped: "after" },
      { tension: 0.5 },
      { cubicInterpolationMode: "monotone" },
    ])("keeps names off a line with %j, whose data is an object", async (style) => {
      const page = await open(address());
      const { names, course } = await page.evaluate((style) => {
        const data = Object.fromEntries(items.slice(0, 9).map(({ name, r }) => [name, r]));
        const helly = { points: "all", text: (value) => `value ${value}` };
        const chart = newChart("line", { datasets: [{ data, ...style }] }, { plugins: { helly } });
        const path = new Path2D();
        chart.getDatasetMeta(0).dataset.path(path);
        const { names } = chart.frames.at(-1);
        const course = names.flatMap(({ box: [left, top, right, bottom] }) =>
          Array.from({ length: right - left }, (_, i) =>
            [top, (top + bottom) / 2, bottom].map((y) => [left + i, y]),
          ).flat(),
        );
        return { names, course: course.filter(([x, y]) => chart.ctx.isPointInStroke(path, x, y)) };
      }, style);
      expect(textsOf(names)).toEqual([3, 4, 7, 12, 19, 3, 4, 7, 12].map((value) => `value ${value}`));
      expect(course).toEqual([]);
    });

    it("keeps the level lines of thin slices apart", async () => {
      const frames = await framesOf(() => {
        const data = [500, 200, 5, 2, 1, 1, 1, 1, 1, 1, 1, 1];
        return newChart("pie", { labels: data.map((_, i) => `Party ${i}`), datasets: [{ data }] });
      });
      const heights = frames
        .at(-1)
        .lines.map((line) => line[1][1])
        .sort((a, b) => a - b);
      expect(heights.length).toBeGreaterThan(9);
      heights.slice(1).forEach((y, i) => expect(y - heights[i]).toBeGreaterThan(2.5));
    });

    it("breaks a name that is too wide for the margin into lines", async () => {
      const label = "The fund whose name takes more than a third of the chart";
      const frames = await framesOf(
        (label) => newChart("line", { labels: ["a", "b"], datasets: [{ label, data: [1, 2] }] }),
        label,
      );
      const { names } = frames.at(-1);
      expect(names).toHaveLength(2);
      expect(downward(names).join(" ")).toBe(label);
    });

    it.each(["pie", "doughnut"])(
      "ties each name of a %s to its slice, and none to a hidden one",
      async (type) => {
        const frames = await framesOf((type) => {
          const data = [38, 21, 14, 8, 5, 4, 3, 2, 2, 1, 1, 1];
          const chart = newChart(type, { labels: data.map((_, i) => `Party ${i}`), datasets: [{ data }] });
          chart.toggleDataVisibility(1);
          chart.update();
          return chart;
        }, type);
        expect([frames[0], frames.at(-1)].map(({ names }) => names.length)).toEqual([12, 11]);
        for (const { names, lines, elements } of frames) {
          expect(overlapping(names)).toEqual([]);
          names.forEach(({ text, box }, i) => {
            const { x, y, outerRadius, startAngle, endAngle } = elements[text.split(" ")[1]];
            const middle = (startAngle + endAngle) / 2;
            expect(lines[i][0][0]).toBeCloseTo(x + outerRadius * Math.cos(middle));
            expect(lines[i][0][1]).toBeCloseTo(y + outerRadius * Math.sin(middle));
            expect(Math.abs(lines[i].at(-1)[1] - (box[1] + box[3]) / 2)).toBeLessThan(7);
            expect(Math.min(Math.abs(box[0] - x), Math.abs(box[2] - x))).toBeGreaterThan(outerRadius);
          });
        }
      },
    );

    it("leaves other charts alone, gives its room back when turned off, and refuses bad options", async () => {
      const page = await open(address());
      const found = await page.evaluate(() => {
        const data = () => ({ labels: ["a", "b", "c"], datasets: structuredClone(series) });
        const line = newChart("line", data());
        const { right } = line.chartArea;
        line.options.plugins.helly = false;
        line.update();
        const errors = [{ txet: 1 }, { text: "name" }, { text: () => ({}) }, { leaders: -1 }].map((helly) => {
          try {
            return newChart("line", data(), { plugins: { helly } }) && "no error";
          } catch (error) {
            return String(error);
          }
        });
        const names = [line, newChart("bar", data())].flatMap(({ frames }) => frames.at(-1).names);
        return { names, gained: line.chartArea.right - right, errors };
      });
      expect(found.names).toEqual([]);
      expect(found.gained).toBeGreaterThan(40);
      expect(found.errors).toEqual(
        [
          /^HellyError: the plugin helly has no option "txet"/,
          /^HellyError: the option text must be a function/,
          /^HellyError: the text of point 2 of dataset 0 is an object/,
          /^HellyError: the option leaders must be/,
        ].map((pattern) => expect.stringMatching(pattern)),
      );
    });
  });
});
