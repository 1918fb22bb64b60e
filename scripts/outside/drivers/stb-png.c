/* Draws a picture, takes it through a PNG file and back, and counts its colours in a hash map. */
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_DS_IMPLEMENTATION
#include <stb_ds.h>
#include <stb_image.h>
#include <stb_image_write.h>
#include <stdio.h>
#include <string.h>

enum { WIDTH = 160, HEIGHT = 120, CHANNELS = 4 };

static unsigned char *draw(void)
{
    unsigned char *pixels = NULL;
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            arrput(pixels, x * 255 / WIDTH & 0xf0);
            arrput(pixels, (x * x + y * y) / 64 & 0xf8);
            arrput(pixels, (x ^ y) & 0xe0);
            arrput(pixels, 255 - y / 16);
        }
    }
    return pixels;
}

static void describe_file(const char *name)
{
    FILE *file = fopen(name, "rb");
    unsigned hash = 2166136261u, size = 0;
    for (int byte; (byte = getc(file)) != EOF; size++)
        hash = (hash ^ byte) * 16777619u;
    fclose(file);
    printf("%s: %u bytes, hash %08x\n", name, size, hash);
}

static void count_colours(const unsigned char *pixels)
{
    struct {
        unsigned key;
        int value;
    } *counts = NULL;
    for (int i = 0; i < WIDTH * HEIGHT; i++, pixels += CHANNELS) {
        unsigned colour = pixels[0] << 16 | pixels[1] << 8 | pixels[2];
        int count = hmget(counts, colour);
        hmput(counts, colour, count + 1);
    }
    printf("%d colours, %d black pixels\n", (int)hmlen(counts), hmget(counts, 0));
    hmfree(counts);
}

int main(void)
{
    unsigned char *drawn = draw();
    if (!stbi_write_png("picture.png", WIDTH, HEIGHT, CHANNELS, drawn, WIDTH * CHANNELS))
        return 1;
    describe_file("picture.png");

    int width, height, channels;
    unsigned char *loaded = stbi_load("picture.png", &width, &height, &channels, 0);
    if (!loaded) {
        fprintf(stderr, "picture.png: %s\n", stbi_failure_reason());
        return 1;
    }
    int differs = memcmp(drawn, loaded, arrlen(drawn)) != 0;
    printf("%d x %d x %d, %s\n", width, height, channels, differs ? "changed" : "unchanged");
    count_colours(loaded);
    stbi_image_free(loaded);
    arrfree(drawn);
    return differs;
}
