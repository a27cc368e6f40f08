// Billboards are quads that always face the camera. They draw the marks and text of the 3D view, from a texture atlas
// that holds every glyph and character, and are tinted per instance.

import { CanvasTexture, ShaderMaterial } from 'three'
import { drawGlyph, FONT } from './glyphs'
import { InstancedQuads, threeColourOf } from './instanced-quads'
import type { Glyph } from './scene'

const GLYPHS: Glyph[] = ['ring', 'dot', 'disc', 'cross', 'square', 'triangle', 'diamond', 'block']
const CHARACTERS = '0123456789abcdefghijklmnopqrstuvwxyzXYZ+-= '
/** The number of cells along each side of the atlas. */
const GRID = 8
/** The size of an atlas cell, in pixels. */
const CELL = 128
/** The font size, as a fraction of an atlas cell. */
const EM = 0.75
/** The advance width of a character, as a fraction of the font size. */
const ADVANCE = 0.6

/** `shift` packs the horizontal offset, the size, the atlas cell, and the offset toward the camera. */
const VERTEX_SHADER = `
  attribute vec3 centre;
  attribute vec4 shift;
  attribute vec3 tint;
  varying vec2 vCell;
  varying vec3 vTint;
  void main() {
    vec4 eye = modelViewMatrix * vec4(centre, 1.0);
    float nearer = 1.0 - shift.w / length(eye.xyz);
    eye.xy += position.xy * shift.y + vec2(shift.x, 0.0);
    eye.xyz *= nearer;
    vCell = (position.xy + 0.5 + vec2(mod(shift.z, ${GRID}.0), ${GRID - 1}.0 - floor(shift.z / ${GRID}.0))) / ${GRID}.0;
    vTint = tint;
    gl_Position = projectionMatrix * eye;
  }`
const FRAGMENT_SHADER = `
  uniform sampler2D atlas;
  varying vec2 vCell;
  varying vec3 vTint;
  void main() {
    gl_FragColor = vec4(vTint, texture2D(atlas, vCell).a);
    #include <colorspace_fragment>
  }`

function drawAtlas(): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: GRID * CELL, height: GRID * CELL })
  const context = canvas.getContext('2d') as CanvasRenderingContext2D
  Object.assign(context, { font: `600 ${EM * CELL}px ${FONT}`, textAlign: 'center', textBaseline: 'middle' })
  const centreOf = (cell: number): [number, number] => [
    ((cell % GRID) + 0.5) * CELL,
    (Math.floor(cell / GRID) + 0.5) * CELL,
  ]
  for (const [i, glyph] of GLYPHS.entries()) drawGlyph(context, glyph, ...centreOf(i), CELL)
  for (const [i, character] of [...CHARACTERS].entries()) {
    const [x, y] = centreOf(GLYPHS.length + i)
    context.fillText(character, x, y + 0.03 * CELL)
  }
  return canvas
}

let atlas: HTMLCanvasElement | undefined

/** A list of glyph and text billboards, which is drawn in one draw call. */
export class Billboards extends InstancedQuads {
  constructor(isAlwaysOnTop: boolean) {
    atlas ??= drawAtlas()
    const material = new ShaderMaterial({
      uniforms: { atlas: { value: new CanvasTexture(atlas) } },
      vertexShader: VERTEX_SHADER,
      fragmentShader: FRAGMENT_SHADER,
      transparent: true,
      depthWrite: false,
      depthTest: !isAlwaysOnTop,
    })
    super({ centre: 3, shift: 4, tint: 3 }, [material], isAlwaysOnTop ? 9 : 8)
  }

  addGlyph(centre: ArrayLike<number>, glyph: Glyph, size: number, fill: string, depthOffset: number): void {
    this.addCell(centre, [0, size, GLYPHS.indexOf(glyph), depthOffset], fill)
  }

  addText(centre: ArrayLike<number>, text: string, height: number, fill: string, depthOffset: number): void {
    for (let i = 0; i < text.length; i++) {
      const cell = GLYPHS.length + CHARACTERS.indexOf(text[i])
      this.addCell(
        centre,
        [(i - (text.length - 1) / 2) * ADVANCE * height, height / EM, cell, depthOffset],
        fill,
      )
    }
  }

  override dispose(): void {
    this.material[0].uniforms.atlas.value.dispose()
    super.dispose()
  }

  private addCell(centre: ArrayLike<number>, shift: [number, number, number, number], fill: string): void {
    const at = this.allocate()
    for (let axis = 0; axis < 3; axis++) this.values[at + axis] = centre[axis]
    this.values.set(shift, at + 3)
    threeColourOf(fill).toArray(this.values, at + 7)
  }
}
