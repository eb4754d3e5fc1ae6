const WIDTH = 4000;
const HEIGHT = 3000;
const PHOTOS_A_POST = 10;

let photo;

/** Posts with a number of 12-megapixel photos between them. Each has bytes of its own, so no cache can skip one. */
export async function photoPosts(count) {
  const jpeg = await (photo ??= drawPhoto());
  return Array.from({ length: count / PHOTOS_A_POST }, (_, post) => {
    const names = Array.from({ length: PHOTOS_A_POST }, (_, at) => `photo-${post}-${at}.jpg`);
    return {
      slug: `photos-${post}`,
      title: `Photos ${post}`,
      date: '2024-01-01',
      tags: [],
      body: names.map((name) => `![A photo](${name})\n`).join('\n'),
      files: Object.fromEntries(names.map((name) => [name, withComment(jpeg, name)])),
    };
  });
}

/** Patches of colour under a fine grain, which costs an encoder about as much as a photo does. */
async function drawPhoto() {
  const { default: sharp } = await import('sharp');
  const noise = (width, height, sigma) =>
    sharp({ create: { width, height, channels: 3, noise: { type: 'gaussian', mean: 128, sigma } } });
  const grain = await noise(500, 500, 6).png().toBuffer();
  return sharp(await noise(160, 120, 50).png().toBuffer())
    .resize(WIDTH, HEIGHT)
    .composite([{ input: grain, tile: true, blend: 'overlay' }])
    .jpeg({ quality: 85 })
    .toBuffer();
}

function withComment(jpeg, text) {
  const segment = Buffer.from([0xff, 0xfe, 0, text.length + 2, ...Buffer.from(text)]);
  return Buffer.concat([jpeg.subarray(0, 2), segment, jpeg.subarray(2)]);
}
