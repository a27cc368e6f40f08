// Instanced quads, from which the 3D view builds area faces, thick lines and billboards. All instances share one unit
// square, and a vertex shader positions each from its attributes in an interleaved buffer. Lines are quads too,
// because WebGL's own lines are only one pixel wide on most platforms.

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

/**
 * Returns the cached three.js colour for a CSS colour. The palette's lists are indexed by stone colour and have an
 * empty string for `EMPTY`, which is never drawn.
 */
export function threeColourOf(fill: string): Color {
  const colour = colours.get(fill) ?? new Color(fill || '#000')
  colours.set(fill, colour)
  return colour
}

/** A growable list of quads. Each material is one render pass, which draws all of them in one draw call. */
export class InstancedQuads extends Mesh<InstancedBufferGeometry, ShaderMaterial[]> {
  /** The interleaved attributes of all the quads. */
  protected values = new Float32Array(0)
  private readonly stride: number
  private used = 0
  private buffer: InstancedInterleavedBuffer | undefined

  /** `sizes` gives each attribute's number of components, in the order in which they are interleaved in `values`. */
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

  /** Replaces the displayed quads with those that were added since the last commit. */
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

  /** Allocates one more quad, and returns its offset in `values`. It may replace `values` with a larger array. */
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

const SHADER_HEADER = `
  attribute vec3 start;
  attribute vec3 end;
  attribute vec3 tint;
  uniform vec2 width;
  varying vec3 vTint;
  varying float vAcross;`

/**
 * The vertex shader for axis-aligned rectangles. Each is shaded by its axis, with horizontal faces lightest, so that
 * the steps in an area can be seen from any side.
 */
const FACE_SHADER = `${SHADER_HEADER}
  void main() {
    vec3 size = end - start;
    vec2 at = position.xy + 0.5;
    vec3 share = size.x == 0.0 ? vec3(0.0, at) : size.y == 0.0 ? vec3(at.x, 0.0, at.y) : vec3(at, 0.0);
    vTint = size.y == 0.0 ? mix(tint, vec3(1.0), 0.06) : tint * (size.x == 0.0 ? 0.52 : 0.85);
    vAcross = 0.0;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(start + size * share, 1.0);
  }`

/**
 * The vertex shader for thick lines, which are quads that face the camera. Their thickness is `width.x` grid units
 * plus `width.y` times the distance from the camera. A line also moves toward the camera by twice the second term, to
 * avoid z-fighting with the faces that it lies on.
 */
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

/** Quads that are each defined by two points: the opposite corners of a face, or the ends of a thick line. */
export class EndpointQuads extends InstancedQuads {
  private constructor(passes: ShaderMaterial[], renderOrder: number) {
    super({ start: 3, end: 3, tint: 3 }, passes, renderOrder)
  }

  /**
   * The translucent faces of areas. A depth pre-pass ensures that only the nearest face is blended, because many
   * overlapping blue and amber faces would blend to a muddy colour.
   */
  static faces(): EndpointQuads {
    return new EndpointQuads(
      [createPass(FACE_SHADER, 1, [0, 0], { colorWrite: false }), createPass(FACE_SHADER, 0.82, [0, 0])],
      3,
    )
  }

  /** The outlines of areas. The first pass has no depth test, so hidden edges show faintly through the faces. */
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

  /** Adds a quad. `ends` holds the start (x, y, z) and then the end (x, y, z). */
  put(ends: Float32Array, { r, g, b }: Color): void {
    const at = this.allocate()
    const { values } = this
    for (let i = 0; i < 6; i++) values[at + i] = ends[i]
    values[at + 6] = r
    values[at + 7] = g
    values[at + 8] = b
  }
}
