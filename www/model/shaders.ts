// One program for all faces and one for all edges. A pass differs from another only in its uniforms.

/** The low bits of a vertex's `item`; the rest is the place of its face or edge in the part. */
export const ITEM = { hidden: 1, lit: 2, closed: 4, free: 8, step: 16 } as const;
/** The bits of a placement's state. */
export const PLACED = { hidden: 1, seeThrough: 2, lit: 4, itemsLit: 8 } as const;
/** Which faces a pass draws. */
export const PASS = { opaque: 0, clear: 1, lit: 2, entering: 3, leaving: 4, cut: 5, seeThrough: 6, solidToPick: 7 };
/** What a pass writes. */
export const OUTPUT = { colour: 0, placement: 1, item: 2 } as const;
/** The alpha of a pixel of `OUTPUT.item`. */
export const PICKED = { face: 1, edge: 2, cut: 3 } as const;

const SHARED = `
  uniform int pass;
  uniform int written;
  uniform vec3 highlight;
  varying vec4 vColour;
  varying float vBeyond;`;

const VERTEX = `${SHARED}
  uniform vec4 section;
  uniform bool showsHidden;
  attribute mat4 placing;
  // The placement's index, its bits, a colour in place of the file's or -1, and its size, negative if it mirrors.
  attribute vec4 state;
  attribute vec4 tint;
  attribute uint item;
  bool itemIs(int bit) { return (int(item) & bit) != 0; }
  bool placedIs(int bit) { return (int(state.y) & bit) != 0; }
  vec3 bytes(int number) { return vec3(number >> 16 & 255, number >> 8 & 255, number & 255) / 255.; }
  bool isLit() { return placedIs(${PLACED.lit}) || placedIs(${PLACED.itemsLit}) && itemIs(${ITEM.lit}); }
  void place(bool isDrawn, int kind) {
    vec4 world = placing * vec4(position, 1.);
    vBeyond = dot(section, world);
    isDrawn = isDrawn && !placedIs(${PLACED.hidden}) && (showsHidden || !itemIs(${ITEM.hidden}));
    gl_Position = isDrawn ? projectionMatrix * (viewMatrix * world) : vec4(2., 2., 2., 1.);
    if (written == ${OUTPUT.placement}) vColour = vec4(bytes(int(state.x)), 1.);
    if (written == ${OUTPUT.item}) vColour = vec4(bytes(int(item) / ${ITEM.step}), float(kind) / 255.);
  }`;

export const FACE_SHADERS = {
  vertexShader: `${VERTEX}
    varying vec3 vNormal;
    varying vec2 vSigns;
    varying float vLit;
    void main() {
      bool isSeenThrough = placedIs(${PLACED.seeThrough});
      bool isColoured = state.z >= 0.;
      vColour = isColoured ? vec4(bytes(int(state.z)), tint.a) : tint;
      if (isSeenThrough) vColour.a = min(vColour.a, .14);
      bool isDrawn =
        pass == ${PASS.opaque} ? vColour.a == 1. :
        pass == ${PASS.clear} ? vColour.a < 1. :
        pass == ${PASS.lit} ? isLit() :
        pass == ${PASS.seeThrough} ? isSeenThrough :
        pass == ${PASS.solidToPick} ? !isSeenThrough :
        itemIs(${ITEM.closed}) && !isSeenThrough;
      // A colour that tells a fact must still be told apart when it is lit.
      if (isLit()) vColour.rgb = mix(vColour.rgb, highlight, isColoured && placedIs(${PLACED.lit}) ? .15 : .9);
      if (isLit() && !placedIs(${PLACED.lit})) vColour.a = max(vColour.a, .7);
      if (pass == ${PASS.lit}) vColour = vec4(highlight, placedIs(${PLACED.lit}) ? .25 : .35);
      vLit = placedIs(${PLACED.lit}) ? 2. : float(isLit());
      vNormal = mat3(viewMatrix) * (mat3(placing) * normal);
      vSigns = vec2(sign(state.w), mod(state.x, 2.) * 2. - 1.);
      place(isDrawn, pass == ${PASS.cut} ? ${PICKED.cut} : ${PICKED.face});
    }`,
  fragmentShader: `${SHARED}
    uniform float pixelRatio;
    varying vec3 vNormal;
    varying vec2 vSigns;
    // 1 on a lit face, and 2 on a part that is lit whole.
    varying float vLit;
    // The lamps move with the camera, so no side is ever dark, and faces at right angles always differ.
    vec3 shaded(vec3 colour, vec3 n) {
      vec3 key = normalize(vec3(-.35, .75, .6));
      float light = .25 + .08 * n.y + .56 * max(dot(n, key), 0.) + .26 * max(n.z, 0.)
        + .1 * max(dot(n, normalize(vec3(.8, -.2, .5))), 0.);
      float gloss = pow(max(dot(n, normalize(key + vec3(0., 0., 1.))), 0.), 48.);
      return pow((pow(colour, vec3(2.2)) * .95 + .03) * light + .1 * gloss, vec3(1. / 2.2));
    }
    void main() {
      bool isOutside = gl_FrontFacing == vSigns.x > 0.;
      if (vBeyond > 0. || pass == ${PASS.entering} && !isOutside) discard;
      if (isOutside && (pass == ${PASS.leaving} || pass == ${PASS.cut})) discard;
      if (pass == ${PASS.lit} && vLit > 1.5 && !isOutside) discard;
      gl_FragColor = vColour;
      if (written != ${OUTPUT.colour} || pass == ${PASS.lit}) return;
      if (pass == ${PASS.cut}) {
        float stripe = abs(mod((gl_FragCoord.x + vSigns.y * gl_FragCoord.y) / pixelRatio, 9.) - 4.5);
        vec3 ground = mix(vColour.rgb, vec3(1.), .35);
        gl_FragColor = vec4(ground * mix(.66, 1., smoothstep(.2, 1.1, stripe)), 1.);
      } else {
        vec3 n = length(vNormal) > 0. ? normalize(vNormal) : vec3(0., 0., 1.);
        gl_FragColor.rgb = mix(shaded(vColour.rgb, isOutside ? n : -n), vColour.rgb, vLit > .5 ? .3 : 0.);
      }
    }`,
};

export const EDGE_SHADERS = {
  vertexShader: `${VERTEX}
    uniform bool showsEdges;
    uniform vec3 ink;
    uniform float pixelsAMillimetre;
    float brightness(vec3 colour) { return dot(colour, vec3(.3, .59, .11)); }
    void main() {
      bool isFree = itemIs(${ITEM.free});
      vec3 own = state.z >= 0. ? bytes(int(state.z)) : tint.rgb;
      if (isFree) {
        // White curves on a light ground, and black ones on a dark, would not be seen.
        bool isFaint = abs(brightness(own) - brightness(ink)) > .55;
        vColour = vec4(tint.a == 0. && state.z < 0. ? ink : isFaint ? mix(own, ink, .55) : own, 1.);
      } else {
        // The edges of a part that is a few pixels wide would only blacken it.
        float fade = smoothstep(4., 60., abs(state.w) * pixelsAMillimetre);
        vColour = vec4(state.z < 0. ? own : own * .16, .9 * fade);
        if (placedIs(${PLACED.seeThrough})) vColour = vec4(ink, .3 * fade);
      }
      if (placedIs(${PLACED.lit})) vColour = vec4(highlight * (isFree || state.z >= 0. ? 1. : .45), 1.);
      place(isFree || showsEdges && vColour.a > .02, ${PICKED.edge});
    }`,
  fragmentShader: `${SHARED}
    void main() {
      if (vBeyond > 0.) discard;
      gl_FragColor = vColour;
    }`,
};
