// Float16 stops at the runtime's door: all other code sees float32.

import { Float16Array } from '@petamoriken/float16'
import type { Tensor } from './runtime'

export function toFloat16({ data, dims }: Tensor): Tensor {
  return { type: 'float16', data: new Uint16Array(new Float16Array(data as Float32Array).buffer), dims }
}

/** Any other type stays as it is. */
export function toFloat32(tensor: Tensor): Tensor {
  if (tensor.type !== 'float16') return tensor
  const { buffer, byteOffset, length } = tensor.data as Uint16Array
  const data = Float32Array.from(new Float16Array(buffer, byteOffset, length))
  return { type: 'float32', data, dims: tensor.dims }
}
