import {
  Color,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  Mesh,
  PlaneGeometry,
  type ShaderMaterial,
} from 'three'

const colours = new Map<string, Color>()

/** Lists of paints go by colour, and have an empty one for no stone, which is never drawn. */
export function threeColourOf(fill: string): Color {
  const colour = colours.get(fill) ?? new Color(fill || '#000')
  colours.set(fill, colour)
  return colour
}

/** Any number of squares, which a vertex shader puts in place. Each material draws them all, in one call. */
export class InstancedQuads extends Mesh<InstancedBufferGeometry, ShaderMaterial[]> {
  /** The attributes of each square, one square after the other. */
  protected values = new Float32Array(0)
  private readonly stride: number
  private used = 0
  private buffer: InstancedInterleavedBuffer | undefined

  /** `sizes` gives the numbers that each attribute takes, in their order in `values`. */
  constructor(
    private readonly sizes: Record<string, number>,
    passes: ShaderMaterial[],
    renderOrder: number,
  ) {
    super(new InstancedBufferGeometry(), passes)
    this.stride = Object.values(sizes).reduce((sum, size) => sum + size)
    this.frustumCulled = false
    this.renderOrder = renderOrder
    this.visible = false
  }

  /** Shows what has been added since the last call. */
  commit(): void {
    this.visible = this.used > 0
    if (!this.visible) return
    const buffer = this.buffer?.array === this.values ? this.buffer : this.rebuild()
    buffer.clearUpdateRanges()
    buffer.addUpdateRange(0, this.used)
    buffer.needsUpdate = true
    this.geometry.instanceCount = this.used / this.stride
    this.used = 0
  }

  override dispose(): void {
    this.geometry.dispose()
    for (const material of this.material) material.dispose()
  }

  /** Makes room for one more square, and returns its offset. It may replace `values`. */
  protected allocate(): number {
    if (this.used === this.values.length) {
      const full = this.values
      this.values = new Float32Array(Math.max(64 * this.stride, 2 * full.length))
      this.values.set(full)
    }
    this.used += this.stride
    return this.used - this.stride
  }

  private rebuild(): InstancedInterleavedBuffer {
    const { index, attributes } = new PlaneGeometry()
    this.geometry.dispose()
    this.geometry = new InstancedBufferGeometry().setIndex(index).setAttribute('position', attributes.position)
    this.buffer = new InstancedInterleavedBuffer(this.values, this.stride)
    let offset = 0
    for (const [name, size] of Object.entries(this.sizes)) {
      this.geometry.setAttribute(name, new InterleavedBufferAttribute(this.buffer, size, offset))
      offset += size
    }
    for (const pass of this.material.keys()) this.geometry.addGroup(0, 6, pass)
    return this.buffer
  }
}
