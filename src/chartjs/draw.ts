import type { Captions } from "./captions";
import type { Drawn } from "./scene";

const LEADER_OPACITY = 0.6;

export function draw({ chart: { ctx }, font }: Captions, names: Drawn[]): void {
  ctx.save();
  Object.assign(ctx, { font: font.string, textBaseline: "middle", lineWidth: 1 });
  ctx.setLineDash([]);
  for (const { name, caption, offset, line } of names) {
    const [dx, dy] = offset;
    if (line.length > 0) {
      ctx.globalAlpha = caption.leaderColor ? 1 : LEADER_OPACITY;
      ctx.strokeStyle = caption.leaderColor ?? caption.color;
      ctx.beginPath();
      for (let i = 0; i < line.length; i += 2) ctx.lineTo(line[i] + dx, line[i + 1] + dy);
      ctx.stroke();
    }
    Object.assign(ctx, { globalAlpha: 1, fillStyle: caption.color, textAlign: name.align });
    const first = dy + (name.minY + name.maxY - (caption.lines.length - 1) * font.lineHeight) / 2;
    caption.lines.forEach((text, i) => ctx.fillText(text, name.x + dx, first + i * font.lineHeight));
  }
  ctx.restore();
}
