// speaker.h: plays sounds through SDL2_mixer. With no audio device there is no Speaker, and every
// function here takes NULL and does nothing.
#pragma once
#include "client/audio/soundscape.h"

typedef struct Speaker Speaker;

Speaker *speaker_open(void);
void speaker_close(Speaker *speaker);
// Uses these lumps, by Sound, in place of the built-in sounds; an empty one is no replacement.
void speaker_use_lumps(Speaker *speaker, const Bytes lumps[SOUND_COUNT]);
// Moves the listener, for the sounds that are playing too. `volume` is from 0 to 1.
void speaker_listen(Speaker *speaker, Vec3 eye, double yaw, double volume);
void speaker_play(Speaker *speaker, Cue cue);
