#include "tests/support/test.h"

#include <ftw.h>
#include <sys/stat.h>
#include <unistd.h>

void check_between(double actual, double low, double high, const char *what, const char *file,
                   int line)
{
    if (actual >= low && actual <= high)
        return;
    print_error("%s is %.9g, expected %.9g to %.9g\n", what, actual, low, high);
    _fail(file, line);
}

void check_contains(const char *text, const char *part, const char *file, int line)
{
    if (strstr(text, part))
        return;
    print_error("expected \"%s\" in:\n%.900s\n", part, text);
    _fail(file, line);
}

int scratch_enter(void **state)
{
    static const char *const unset[] = {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME",
                                        "XDG_CACHE_HOME",  "DISPLAY",       "WAYLAND_DISPLAY",
                                        "SDL_VIDEODRIVER"};
    for (size_t i = 0; i < COUNT_OF(unset); i++)
        unsetenv(unset[i]);
    setenv("SDL_AUDIODRIVER", "dummy", 1);
    setenv("LSAN_OPTIONS",
           "print_suppressions=0:suppressions=" SOURCE_FOLDER "/tests/support/leaks.supp", 1);
    Path *folder = memory_alloc(1, sizeof *folder);
    *state = folder;
    *folder = path_join(getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp", "colonnade-test-XXXXXX");
    return mkdtemp(folder->text) && chdir(folder->text) == 0 ? setenv("HOME", folder->text, 1) : -1;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status;
    (void)type;
    (void)walk;
    return remove(path);
}

int scratch_leave(void **state)
{
    Path *folder = *state;
    int result = nftw(folder->text, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    free(folder);
    return result;
}

void write_bytes(const char *path, Bytes bytes)
{
    folder_make(path_folder(path).text);
    FILE *file = fopen(path, "wb");
    require(file);
    assert_int_equal(fwrite(bytes.data, 1, bytes.size, file), bytes.size);
    assert_int_equal(fclose(file), 0);
}

void write_text(const char *path, const char *text)
{
    write_bytes(path, bytes_of(text));
}

char *read_text(const char *path)
{
    Buffer contents = {0};
    Error error;
    if (!file_read(&contents, path, 1 << 28, &error))
        fail_msg("%s", error_text(&error).text);
    return (char *)contents.data;
}

char *report_text(Report *report)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    report_flush(report, out);
    fclose(out);
    return text;
}

void need(bool is_there, const char *what)
{
    if (is_there)
        return;
    if (getenv("CI"))
        fail_msg("%s is missing", what);
    print_message("skipped, because %s is missing\n", what);
    skip();
}
