// The convolution of the mesh with the Ewald kernel, by Stockham's fast Fourier transform.
//
// A work-group takes batches of eight neighbouring lines and transforms each batch between two
// scratch arrays. Those lie in global memory and stay in the cache, so no size is too large. The
// spreading file of a shape, which comes first, says what a `lane` is and who shares the work.
//
// Along a, two real rows travel as one complex line and only the frequencies below meshA/2 are
// kept. The tables meshRoots, meshTurns and meshSharpening hold a, b and c one after the other.

typedef struct {
  lane re;
  lane im;
} Complex;

// Waves of a larger exponent count as 0, which keeps denormal numbers away.
#define LAST_EXPONENT (DOUBLE_PRECISION ? 60 : 36)

#define FOR_OWN_BATCHES(batch, count)                                          \
  for (int batch = (long)get_group_id(0) * (count) / get_num_groups(0),        \
           last = (long)(get_group_id(0) + 1) * (count) / get_num_groups(0);   \
       batch < last; batch++)

#define FOR_OWN_POINTS(k, count) for (int k = MEMBER; k < (count); k += TEAM)

INLINE Complex get(global const lane* line, int k) {
  const Complex z = {line[2 * k * LANE_ITEMS], line[(2 * k + 1) * LANE_ITEMS]};
  return z;
}

INLINE void put(global lane* line, int k, lane re, lane im) {
  line[2 * k * LANE_ITEMS] = re;
  line[(2 * k + 1) * LANE_ITEMS] = im;
}

INLINE Complex turned(Complex z, real2 root) {
  const Complex product = {fma(z.re, (lane)root.x, -z.im * root.y),
                           fma(z.re, (lane)root.y, z.im * root.x)};
  return product;
}

// Returns the first of this work-group's two lines of n points; the second follows it.
INLINE global lane* own_line(global lane* fftScratch, int n) {
  return fftScratch + get_group_id(0) * 4 * n * LANE_ITEMS + OWN_LANE;
}

INLINE global lane* other_line(global lane* first, global lane* line, int n) {
  return line == first ? first + 2 * n * LANE_ITEMS : first;
}

// Joins four transforms of the length `done`, a power of two, into each longer one.
INLINE void pass_of_four(global const lane* from, global lane* to, global const real2* roots, int n,
                         int done) {
  const int quarter = n / 4;
  const int groups = quarter / done;
  FOR_OWN_POINTS(j, quarter) {
    const int k = j & (done - 1);
    const Complex p = get(from, j);
    const Complex q = turned(get(from, j + quarter), roots[k * groups]);
    const Complex r = turned(get(from, j + 2 * quarter), roots[2 * k * groups]);
    const Complex s = turned(get(from, j + 3 * quarter), roots[3 * k * groups]);
    const int out = 4 * j - 3 * k;
    put(to, out, (p.re + r.re) + (q.re + s.re), (p.im + r.im) + (q.im + s.im));
    put(to, out + done, (p.re - r.re) + (q.im - s.im), (p.im - r.im) - (q.re - s.re));
    put(to, out + 2 * done, (p.re + r.re) - (q.re + s.re), (p.im + r.im) - (q.im + s.im));
    put(to, out + 3 * done, (p.re - r.re) - (q.im - s.im), (p.im - r.im) + (q.re - s.re));
  }
}

// The same for any radix and length.
INLINE void pass_of_any(global const lane* from, global lane* to, global const real2* roots, int n,
                        int done, int radix) {
  const int part = n / radix;
  const int groups = part / done;
  FOR_OWN_POINTS(j, part) {
    const int k = j % done;
    for (int m = k; m < done * radix; m += done) {
      Complex sum = get(from, j);
      int root = 0;
#pragma nounroll
      for (int in = j + part; in < n; in += part) {
        root = wrapped(root + m * groups, n);
        const Complex term = turned(get(from, in), roots[root]);
        sum.re += term.re;
        sum.im += term.im;
      }
      put(to, (j - k) * radix + m, sum.re, sum.im);
    }
  }
}

// Transforms one of the two lines, and returns the one that holds the result. Exchanging the real
// and imaginary parts before and after gives the way back.
INLINE global lane* transform(global lane* first, global lane* line, global const real2* roots,
                              int n) {
  SYNC;
  for (int done = 1; done < n;) {
    const int rest = n / done;
    const int radix = rest % 4 == 0   ? 4
                      : rest % 2 == 0 ? 2
                      : rest % 3 == 0 ? 3
                      : rest % 5 == 0 ? 5
                                      : 7;
    global lane* next = other_line(first, line, n);
    if (radix == 4) {
      pass_of_four(line, next, roots, n, done);
    } else {
      pass_of_any(line, next, roots, n, done, radix);
    }
    line = next;
    done *= radix;
    SYNC;
  }
  return line;
}

// Returns a row's real parts, which its imaginary parts follow. The gap between planes keeps them
// out of each other's cache sets.
INLINE global real* spectrum_row(global real* spectrum, int a, int b, int meshB, int meshC) {
  return spectrum + (size_t)a * (2 * meshB * meshC + 16) + 2 * b * meshC;
}

kernel void fft_from_mesh(global const Control* control, global density* meshCharge,
                          global real* spectrum, global lane* fftScratch,
                          global const real2* meshRoots, int meshA, int meshB, int meshC,
                          real chargeScale) {
  global lane* first = own_line(fftScratch, meshA);
  FOR_OWN_BATCHES(batch, control->halted ? 0 : meshB * meshC / 16) {
    const int b = batch / (meshC / 8) * 2;
    const int c = batch % (meshC / 8) * 8;
    FOR_OWN_POINTS(a, meshA) {
      put(first, a, take_charge(meshCharge, row_at(a, b, meshB, meshC), c, meshC, chargeScale),
          take_charge(meshCharge, row_at(a, b + 1, meshB, meshC), c, meshC, chargeScale));
    }
    global const lane* line = transform(first, first, meshRoots, meshA);
    FOR_OWN_POINTS(a, meshA / 2) {
      const Complex up = get(line, a);
      const Complex down = get(line, wrapped(meshA - a, meshA));
      global real* to = spectrum_row(spectrum, a, b, meshB, meshC) + c;
      store_lanes((up.re + down.re) / 2, to);
      store_lanes((up.im - down.im) / 2, to + meshC);
      store_lanes((up.im + down.im) / 2, to + 2 * meshC);
      store_lanes((down.re - up.re) / 2, to + 3 * meshC);
    }
    SYNC;
  }
}

kernel void fft_along_b(global const Control* control, global real* spectrum,
                        global lane* fftScratch, global const real2* meshRoots, int meshA,
                        int meshB, int meshC, int backwards) {
  global lane* first = own_line(fftScratch, meshB);
  FOR_OWN_BATCHES(batch, control->halted ? 0 : meshA * meshC / 16) {
    global real* start =
        spectrum_row(spectrum, batch / (meshC / 8), 0, meshB, meshC) + batch % (meshC / 8) * 8;
    global real* re = start + backwards * meshC;
    global real* im = start + (1 - backwards) * meshC;
    FOR_OWN_POINTS(b, meshB) {
      put(first, b, load_lanes(re + 2 * b * meshC), load_lanes(im + 2 * b * meshC));
    }
    global const lane* line = transform(first, first, meshRoots + meshA, meshB);
    FOR_OWN_POINTS(b, meshB) {
      store_lanes(get(line, b).re, re + 2 * b * meshC);
      store_lanes(get(line, b).im, im + 2 * b * meshC);
    }
    SYNC;
  }
}

// Turns charge into potential on the lines along c at a, and b to b + 7, and exchanges the real and
// imaginary parts. Returns this work-item's row of virial and energy.
INLINE real8 apply_kernel(constant Frame* frame, global lane* line, global const real* meshTurns,
                          global const real* meshSharpening, int a, int b, int meshA, int meshB,
                          int meshC) {
  const real4 start = TWO_PI * a * frame->reciprocal[0];
  const lane turnsB = TWO_PI * load_lanes(meshTurns + meshA + b);
  const lane factor = frame->green * meshSharpening[a] * load_lanes(meshSharpening + meshA + b);
  const real4 stepB = frame->reciprocal[1];
  const real gauss = frame->gauss;
  lane energy = 0, xx = 0, yy = 0, zz = 0, xy = 0, xz = 0, yz = 0;
  FOR_OWN_POINTS(c, meshC) {
    const real4 rest = start + TWO_PI * meshTurns[meshA + meshB + c] * frame->reciprocal[2];
    const lane x = turnsB * stepB.x + rest.x;
    const lane y = turnsB * stepB.y + rest.y;
    const lane z = turnsB * stepB.z + rest.z;
    const lane k2 = fma(x, x, fma(y, y, z * z));
    const lane exponent = gauss * k2;
    const lane inverse = k2 > 0 ? 1 / k2 : (lane)0;
    const lane damped = exp(exponent < LAST_EXPONENT ? -exponent : (lane)0);
    const lane influence = (exponent < LAST_EXPONENT ? damped : (lane)0) * inverse * factor *
                           meshSharpening[meshA + meshB + c];
    const Complex charge = get(line, c);
    put(line, c, 2 * influence * charge.im, 2 * influence * charge.re);
    const lane term = influence * fma(charge.re, charge.re, charge.im * charge.im);
    const lane outer = -2 * term * (inverse + gauss);
    energy += term;
    xx = fma(outer * x, x, xx);
    yy = fma(outer * y, y, yy);
    zz = fma(outer * z, z, zz);
    xy = fma(outer * x, y, xy);
    xz = fma(outer * x, z, xz);
    yz = fma(outer * y, z, yz);
  }
  const real8 row = (real8)(lane_total(energy + xx), lane_total(energy + yy), lane_total(energy + zz),
                            lane_total(xy), lane_total(xz), lane_total(yz), 0, lane_total(energy));
  return a == 0 ? row : 2 * row;
}

// Goes forth along c, applies the kernel, and goes back.
kernel void fft_convolve(global const Control* control, constant Frame* frame,
                         global real* spectrum, global lane* fftScratch,
                         global const real2* meshRoots, global const real* meshTurns,
                         global const real* meshSharpening, global real8* longRows, int meshA,
                         int meshB, int meshC) {
  global lane* first = own_line(fftScratch, meshC);
  FOR_OWN_BATCHES(batch, control->halted ? 0 : meshA * meshB / 16) {
    const int a = batch / (meshB / 8);
    const int b = batch % (meshB / 8) * 8;
    global real* re = spectrum_row(spectrum, a, b, meshB, meshC);
    FOR_OWN_POINTS(c, meshC) {
      put(first, c, load_strided(re + c, 2 * meshC), load_strided(re + meshC + c, 2 * meshC));
    }
    global lane* line = transform(first, first, meshRoots + meshA + meshB, meshC);
    longRows[(size_t)batch * get_local_size(0) + get_local_id(0)] =
        apply_kernel(frame, line, meshTurns, meshSharpening, a, b, meshA, meshB, meshC);
    line = transform(first, line, meshRoots + meshA + meshB, meshC);
    FOR_OWN_POINTS(c, meshC) {
      store_strided(get(line, c).im, re + c, 2 * meshC);
      store_strided(get(line, c).re, re + meshC + c, 2 * meshC);
    }
    SYNC;
  }
}

kernel void fft_to_mesh(global const Control* control, global real* spectrum, global real* mesh,
                        global lane* fftScratch, global const real2* meshRoots, int meshA,
                        int meshB, int meshC) {
  global lane* first = own_line(fftScratch, meshA);
  FOR_OWN_BATCHES(batch, control->halted ? 0 : meshB * meshC / 16) {
    const int b = batch / (meshC / 8) * 2;
    const int c = batch % (meshC / 8) * 8;
    FOR_OWN_POINTS(a, meshA / 2) {
      global const real* from = spectrum_row(spectrum, a, b, meshB, meshC) + c;
      const Complex even = {load_lanes(from), load_lanes(from + meshC)};
      const Complex odd = {load_lanes(from + 2 * meshC), load_lanes(from + 3 * meshC)};
      put(first, a, even.im + odd.re, even.re - odd.im);
      if (a == 0) {
        put(first, meshA / 2, (lane)0, (lane)0);
      } else {
        put(first, meshA - a, odd.re - even.im, even.re + odd.im);
      }
    }
    global const lane* line = transform(first, first, meshRoots, meshA);
    FOR_OWN_POINTS(a, meshA) {
      const Complex both = get(line, a);
      global real* row = mesh + row_at(a, b, meshB, meshC);
      global real* next = mesh + row_at(a, b + 1, meshB, meshC);
      store_lanes(both.im, row + c);
      store_lanes(both.re, next + c);
      if (c == 0) {
        store_lanes(both.im, row + meshC);
        store_lanes(both.re, next + meshC);
      }
    }
    SYNC;
  }
}
