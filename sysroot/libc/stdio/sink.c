#include "../wide/utf8.h"
#include "format.h"
#include "stream.h"
#include <string.h>

void __sink_drain(struct sink *sink)
{
    size_t count = sink->at - sink->start;

    if (__put_bytes(sink->stream, sink->start, count) < count)
        sink->failed = 1;
    sink->at = sink->start;
    sink->room += count;
}

void __sink_put(struct sink *sink, const char *bytes, size_t count)
{
    size_t piece;

    sink->total += count;
    for (piece = 0; sink->is_wide && piece < count; piece++)
        sink->total -= IS_CONTINUATION(bytes[piece]);
    while (count > 0) {
        if (sink->room == 0) {
            if (sink->stream == NULL)
                return;
            __sink_drain(sink);
        }
        piece = count < sink->room ? count : sink->room;
        memcpy(sink->at, bytes, piece);
        sink->at += piece;
        sink->room -= piece;
        bytes += piece;
        count -= piece;
    }
}

void __sink_repeat(struct sink *sink, int c, int count)
{
    char run[32];

    if (count > 0)
        memset(run, c, sizeof run);
    for (; count > 0; count -= (int)sizeof run)
        __sink_put(sink, run, count < (int)sizeof run ? (size_t)count : sizeof run);
}

int __begin_field(struct sink *sink, const struct conversion *conversion, const char *prefix,
                  int length)
{
    int prefix_length = *prefix == '\0' ? 0 : (int)strlen(prefix);
    int padding = conversion->width - prefix_length - length;
    int alignment = conversion->flags & (LEFT_ALIGNED | ZERO_PADDED);

    if (padding > 0 && alignment == 0)
        __sink_repeat(sink, ' ', padding);
    if (prefix_length > 0)
        __sink_put(sink, prefix, prefix_length);
    if (padding > 0 && alignment == ZERO_PADDED)
        __sink_repeat(sink, '0', padding);
    return alignment & LEFT_ALIGNED ? padding : 0;
}

const char *__sign_text(const struct conversion *conversion, int negative)
{
    if (negative)
        return "-";
    return conversion->flags & PLUS_SIGN ? "+" : conversion->flags & SPACE_SIGN ? " " : "";
}
