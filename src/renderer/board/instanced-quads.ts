import {
  Color,
  DoubleSide,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  Mesh,
  PlaneGeometry,
  ShaderMaterial,
  type ShaderMaterialParameters,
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

// What reaches from one place to another: the faces of an area, and rods for its outline and for links.

const SHADER_HEADER = `
  attribute vec3 start;
  attribute vec3 end;
  attribute vec3 tint;
  uniform vec2 width;
  varying vec3 vTint;
  varying float vAcross;`

/** Faces are shaded by their axis, with the tops lightest, so that an area's steps show from any side. */
const FACE_SHADER = `${SHADER_HEADER}
  void main() {
    vec3 size = end - start;
    vec2 at = position.xy + 0.5;
    vec3 share = size.x == 0.0 ? vec3(0.0, at) : size.y == 0.0 ? vec3(at.x, 0.0, at.y) : vec3(at, 0.0);
    vTint = size.y == 0.0 ? mix(tint, vec3(1.0), 0.06) : tint * (size.x == 0.0 ? 0.52 : 0.85);
    vAcross = 0.0;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(start + size * share, 1.0);
  }`

/** `width` is in points, plus a share of the distance. A rod comes forward by as much, out of the faces it lies on. */
const LINE_SHADER = `${SHADER_HEADER}
  void main() {
    vec3 eye = (modelViewMatrix * vec4(mix(start, end, position.x + 0.5), 1.0)).xyz;
    vec3 along = normalize(mat3(modelViewMatrix) * (end - start));
    float distance = length(eye);
    float thickness = width.x + width.y * distance;
    vec3 across = cross(along, eye / distance);
    eye += thickness * (position.y * across / max(length(across), 0.001) + position.x * along);
    vTint = tint;
    vAcross = width.x > 0.0 ? 2.0 * position.y : 0.0;
    gl_Position = projectionMatrix * vec4(eye * (1.0 - 2.0 * width.y), 1.0);
  }`

const FRAGMENT_SHADER = `
  uniform float opacity;
  varying vec3 vTint;
  varying float vAcross;
  void main() {
    gl_FragColor = vec4(vTint * (1.0 - 0.65 * vAcross * vAcross), opacity);
    #include <colorspace_fragment>
  }`

function createPass(
  vertexShader: string,
  opacity: number,
  width: number[],
  settings?: ShaderMaterialParameters,
): ShaderMaterial {
  return new ShaderMaterial({
    uniforms: { opacity: { value: opacity }, width: { value: width } },
    vertexShader,
    fragmentShader: FRAGMENT_SHADER,
    side: DoubleSide,
    forceSinglePass: true,
    transparent: true,
    ...settings,
  })
}

export class EndpointQuads extends InstancedQuads {
  private constructor(passes: ShaderMaterial[], renderOrder: number) {
    super({ start: 3, end: 3, tint: 3 }, passes, renderOrder)
  }

  /** The first pass finds the nearest face, and only that is blended: many coats of two hues would make mud. */
  static faces(): EndpointQuads {
    return new EndpointQuads(
      [createPass(FACE_SHADER, 1, [0, 0], { colorWrite: false }), createPass(FACE_SHADER, 0.82, [0, 0])],
      3,
    )
  }

  /** Creases behind a face show faintly through it. */
  static edges(): EndpointQuads {
    const hidden = createPass(LINE_SHADER, 0.13, [0, 0.0006], { depthTest: false })
    return new EndpointQuads([hidden, createPass(LINE_SHADER, 1, [0, 0.0009])], 4)
  }

  static dropLines(): EndpointQuads {
    return new EndpointQuads([createPass(LINE_SHADER, 0.75, [0, 0.0008], { depthTest: false })], 5)
  }

  static links(): EndpointQuads {
    return new EndpointQuads([createPass(LINE_SHADER, 1, [0.13, 0], { transparent: false })], 0)
  }

  /** `ends` has the start and then the end, three numbers each. */
  put(ends: Float32Array, { r, g, b }: Color): void {
    const at = this.allocate()
    const { values } = this
    for (let i = 0; i < 6; i++) values[at + i] = ends[i]
    values[at + 6] = r
    values[at + 7] = g
    values[at + 8] = b
  }
}
