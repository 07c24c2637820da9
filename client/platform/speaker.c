#include "client/platform/speaker.h"

#include <SDL.h>
#include <SDL_mixer.h>

enum { CHANNELS = 32, BUFFER_SAMPLES = 512 };

static const double headroom = 0.7; // loud sounds add up

struct Speaker {
    Mix_Chunk chunks[SOUND_COUNT]; // each made when it is first wanted
    Cue playing[CHANNELS];
    Vec3 eye;
    double yaw, volume;
};

Speaker *speaker_open(void)
{
    if (SDL_InitSubSystem(SDL_INIT_AUDIO) != 0 ||
        Mix_OpenAudioDevice(SOUND_RATE, AUDIO_S16SYS, 2, BUFFER_SAMPLES, NULL, 0) != 0)
        return NULL;
    Mix_AllocateChannels(CHANNELS);
    return memory_alloc(1, sizeof(Speaker));
}

// Takes over the clip.
static void set_chunk(Mix_Chunk *chunk, Clip clip)
{
    free(chunk->abuf);
    int16_t *stereo = clip.count > 0 ? memory_alloc(2 * clip.count, sizeof *stereo) : NULL;
    for (size_t i = 0; stereo && i < 2 * clip.count; i++)
        stereo[i] = clip.samples[i / 2];
    *chunk = (Mix_Chunk){.abuf = (Uint8 *)stereo,
                         .alen = (Uint32)(2 * clip.count * sizeof *stereo),
                         .volume = MIX_MAX_VOLUME};
    free(clip.samples);
}

void speaker_use_lumps(Speaker *speaker, const Bytes lumps[SOUND_COUNT])
{
    if (!speaker)
        return;
    Mix_HaltChannel(-1);
    for (int sound = 0; sound < SOUND_COUNT; sound++)
        set_chunk(&speaker->chunks[sound], sound_from_lump(lumps[sound]));
}

void speaker_close(Speaker *speaker)
{
    if (!speaker)
        return;
    speaker_use_lumps(speaker, (Bytes[SOUND_COUNT]){{0}});
    Mix_CloseAudio();
    SDL_QuitSubSystem(SDL_INIT_AUDIO);
    free(speaker);
}

static double loudness_of(const Speaker *speaker, const Cue *cue)
{
    Gains gains = cue_gains(cue, speaker->eye, speaker->yaw);
    return gains.left + gains.right;
}

static void aim_channel(const Speaker *speaker, int channel)
{
    Gains gains = cue_gains(&speaker->playing[channel], speaker->eye, speaker->yaw);
    double scale = 254 * headroom * speaker->volume;
    Mix_SetPanning(channel, (Uint8)(gains.left * scale), (Uint8)(gains.right * scale));
}

void speaker_listen(Speaker *speaker, Vec3 eye, double yaw, double volume)
{
    if (!speaker)
        return;
    speaker->eye = eye;
    speaker->yaw = yaw;
    speaker->volume = volume;
    for (int channel = 0; channel < CHANNELS; channel++) {
        if (Mix_Playing(channel))
            aim_channel(speaker, channel);
    }
}

// A free channel; or else that of the faintest sound, if it is fainter than this. -1 for none.
static int choose_channel(const Speaker *speaker, double loudness)
{
    int choice = -1;
    for (int channel = 0; channel < CHANNELS; channel++) {
        double own = Mix_Playing(channel) ? loudness_of(speaker, &speaker->playing[channel]) : 0;
        if (own < loudness) {
            choice = channel;
            loudness = own;
        }
    }
    return choice;
}

// Halting a channel wipes its panning, and panning after the start would let a buffer out centred.
void speaker_play(Speaker *speaker, Cue cue)
{
    int channel =
        speaker && speaker->volume > 0 ? choose_channel(speaker, loudness_of(speaker, &cue)) : -1;
    if (channel < 0)
        return;
    if (!speaker->chunks[cue.sound].abuf)
        set_chunk(&speaker->chunks[cue.sound], sound_synthesise(cue.sound));
    Mix_HaltChannel(channel);
    speaker->playing[channel] = cue;
    aim_channel(speaker, channel);
    Mix_PlayChannel(channel, &speaker->chunks[cue.sound], 0);
}
