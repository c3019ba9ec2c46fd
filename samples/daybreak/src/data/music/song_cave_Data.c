#pragma bank 255

// Written by samples/tools/generate.js.

#include "hUGEDriver.h"
#include "hUGEDriverRoutines.h"

static const unsigned char order_cnt = 2;

static const unsigned char harp_0[] = {
    DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(A_4, 1, 0x000), DN(___, 0, 0xE00),
    DN(___, 0, 0xE00), DN(D_5, 1, 0x000), DN(___, 0, 0xE00), DN(F_4, 1, 0x000),
    DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(A_4, 1, 0x000), DN(___, 0, 0xE00),
    DN(___, 0, 0xE00), DN(D_5, 1, 0x000), DN(___, 0, 0xE00), DN(F_4, 1, 0x000),
    DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(D_5, 1, 0x000), DN(___, 0, 0xE00),
    DN(___, 0, 0xE00), DN(G_5, 1, 0x000), DN(___, 0, 0xE00), DN(As4, 1, 0x000),
    DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(E_5, 1, 0x000), DN(___, 0, 0xE00),
    DN(___, 0, 0xE00), DN(A_5, 1, 0x000), DN(___, 0, 0xE00), DN(Cs5, 1, 0x000),
    DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(A_4, 1, 0x000), DN(___, 0, 0xE00),
    DN(___, 0, 0xE00), DN(D_5, 1, 0x000), DN(___, 0, 0xE00), DN(F_4, 1, 0x000),
    DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(D_5, 1, 0x000), DN(___, 0, 0xE00),
    DN(___, 0, 0xE00), DN(G_5, 1, 0x000), DN(___, 0, 0xE00), DN(As4, 1, 0x000),
    DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(E_5, 1, 0x000), DN(___, 0, 0xE00),
    DN(___, 0, 0xE00), DN(A_5, 1, 0x000), DN(___, 0, 0xE00), DN(Cs5, 1, 0x000),
    DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(A_4, 1, 0x000), DN(___, 0, 0xE00),
    DN(___, 0, 0xE00), DN(D_5, 1, 0x000), DN(___, 0, 0xE00), DN(F_4, 1, 0x000)
};

static const unsigned char * const harp[] = { harp_0 };

static const unsigned char lead_0[] = {
    DN(D_6, 2, 0x000), DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(F_6, 2, 0x000),
    DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(E_6, 2, 0x000), DN(___, 0, 0xE00),
    DN(A_5, 2, 0x000), DN(___, 0, 0x000), DN(___, 0, 0x000), DN(___, 0, 0x000),
    DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(___, 0, 0xE00),
    DN(G_5, 2, 0x000), DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(As5, 2, 0x000),
    DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(D_6, 2, 0x000), DN(___, 0, 0xE00),
    DN(Cs6, 2, 0x000), DN(___, 0, 0x000), DN(___, 0, 0x000), DN(___, 0, 0x000),
    DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(___, 0, 0xE00),
    DN(D_6, 2, 0x000), DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(F_6, 2, 0x000),
    DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(A_6, 2, 0x000), DN(___, 0, 0xE00),
    DN(G_6, 2, 0x000), DN(___, 0, 0x000), DN(___, 0, 0x000), DN(D_6, 2, 0x000),
    DN(___, 0, 0x000), DN(___, 0, 0x000), DN(As5, 2, 0x000), DN(___, 0, 0x000),
    DN(A_5, 2, 0x000), DN(___, 0, 0xE00), DN(Cs6, 2, 0x000), DN(___, 0, 0xE00),
    DN(E_6, 2, 0x000), DN(___, 0, 0xE00), DN(G_6, 2, 0x000), DN(___, 0, 0xE00),
    DN(F_6, 2, 0x000), DN(___, 0, 0x000), DN(D_6, 2, 0x000), DN(___, 0, 0x000),
    DN(___, 0, 0x000), DN(___, 0, 0x000), DN(___, 0, 0xE00), DN(___, 0, 0xE00)
};

static const unsigned char * const lead[] = { lead_0 };

static const unsigned char bass_0[] = {
    DN(D_4, 1, 0x000), DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(D_4, 1, 0x000),
    DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(A_4, 1, 0x000), DN(___, 0, 0xE00),
    DN(D_4, 1, 0x000), DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(D_4, 1, 0x000),
    DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(A_4, 1, 0x000), DN(___, 0, 0xE00),
    DN(G_4, 1, 0x000), DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(G_4, 1, 0x000),
    DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(D_5, 1, 0x000), DN(___, 0, 0xE00),
    DN(A_4, 1, 0x000), DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(A_4, 1, 0x000),
    DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(E_5, 1, 0x000), DN(___, 0, 0xE00),
    DN(D_4, 1, 0x000), DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(D_4, 1, 0x000),
    DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(A_4, 1, 0x000), DN(___, 0, 0xE00),
    DN(G_4, 1, 0x000), DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(G_4, 1, 0x000),
    DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(D_5, 1, 0x000), DN(___, 0, 0xE00),
    DN(A_4, 1, 0x000), DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(A_4, 1, 0x000),
    DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(E_5, 1, 0x000), DN(___, 0, 0xE00),
    DN(D_4, 1, 0x000), DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(D_4, 1, 0x000),
    DN(___, 0, 0xE00), DN(___, 0, 0xE00), DN(A_4, 1, 0x000), DN(___, 0, 0xE00)
};

static const unsigned char * const bass[] = { bass_0 };

static const unsigned char drums_0[] = {
    DN(Fs5, 1, 0x600), DN(___, 0, 0x000), DN(___, 0, 0x610), DN(As7, 2, 0x000),
    DN(___, 0, 0x620), DN(___, 0, 0x000), DN(As7, 2, 0x630), DN(___, 0, 0x000),
    DN(Fs5, 1, 0x600), DN(___, 0, 0x000), DN(___, 0, 0x610), DN(As7, 2, 0x000),
    DN(___, 0, 0x620), DN(___, 0, 0x000), DN(As7, 2, 0x630), DN(___, 0, 0x000),
    DN(Fs5, 1, 0x600), DN(___, 0, 0x000), DN(___, 0, 0x610), DN(As7, 2, 0x000),
    DN(___, 0, 0x620), DN(___, 0, 0x000), DN(As7, 2, 0x630), DN(___, 0, 0x000),
    DN(Fs5, 1, 0x600), DN(___, 0, 0x000), DN(___, 0, 0x610), DN(As7, 2, 0x000),
    DN(___, 0, 0x620), DN(___, 0, 0x000), DN(As7, 2, 0x630), DN(___, 0, 0x000),
    DN(Fs5, 1, 0x600), DN(___, 0, 0x000), DN(___, 0, 0x610), DN(As7, 2, 0x000),
    DN(___, 0, 0x620), DN(___, 0, 0x000), DN(As7, 2, 0x630), DN(___, 0, 0x000),
    DN(Fs5, 1, 0x600), DN(___, 0, 0x000), DN(___, 0, 0x610), DN(As7, 2, 0x000),
    DN(___, 0, 0x620), DN(___, 0, 0x000), DN(As7, 2, 0x630), DN(___, 0, 0x000),
    DN(Fs5, 1, 0x600), DN(___, 0, 0x000), DN(___, 0, 0x610), DN(As7, 2, 0x000),
    DN(___, 0, 0x620), DN(___, 0, 0x000), DN(As7, 2, 0x630), DN(___, 0, 0x000),
    DN(Fs5, 1, 0x600), DN(___, 0, 0x000), DN(___, 0, 0x610), DN(As7, 2, 0x000),
    DN(___, 0, 0x620), DN(___, 0, 0x000), DN(As7, 2, 0x630), DN(___, 0, 0x000)
};

static const unsigned char * const drums[] = { drums_0 };

static const hUGEDutyInstr_t pulses[] = {
    { 0x00, 0x40, 0x53, 0, 0x80 },
    { 0x00, 0x80, 0xB7, 0, 0x80 }
};

static const hUGEWaveInstr_t basses[] = {
    { 0x00, 0x20, 0x00, 0, 0x80 }
};

static const hUGENoiseInstr_t noises[] = {
    { 0x71, 0, 0x00, 0, 0 },
    { 0x31, 0, 0x00, 0, 0 }
};

static const unsigned char waves[] = {
    0x01, 0x23, 0x45, 0x67, 0x89, 0xAB, 0xCD, 0xEF, 0xFE, 0xDC, 0xBA, 0x98, 0x76, 0x54, 0x32, 0x10
};

BANKREF(song_cave_Data)
const hUGESong_t song_cave_Data = { 13, &order_cnt, harp, lead, bass, drums, pulses, basses, noises, routines, waves };
