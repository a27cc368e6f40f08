// What reaches from one place to another: the faces of an area, and rods for its outline and for links.

import { type Color, DoubleSide, ShaderMaterial, type ShaderMaterialParameters } from 'three'
import { InstancedQuads } from './instanced-quads'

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
