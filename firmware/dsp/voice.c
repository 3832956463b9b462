#include "firmware/dsp/voice.h"

#include "firmware/dsp/cycles.h"
#include "firmware/dsp/fir.h"
#include "firmware/dsp/q15.h"

filter_t* voice_spare_pair(voice_t* voice) {
    return voice->busy_blocks == 0 ? voice->pairs[1 - voice->playing] : 0;
}

static int16_t is_undelayed(const filter_t* filter, const filter_t* other_ear) {
    return filter->length < other_ear->length;
}

void voice_fade_to_spare(voice_t* voice, int16_t is_slight) {
    const filter_t* const from = voice->pairs[voice->playing];
    const filter_t* const to = voice->pairs[1 - voice->playing];
    int16_t ear;
    COST(COST_AIMING, CYCLES_CALL + 6 * (CYCLES_BRANCH + 3));
    for (ear = 0; ear < 2; ++ear) {
        const int16_t is_near =
            is_undelayed(from + ear, from + 1 - ear) && is_undelayed(to + ear, to + 1 - ear);
        voice->hastes[ear] = is_slight && is_near ? FADE_FRAMES / MIX_BLOCK : 1;
    }
    voice->busy_blocks = VOICE_PERIOD_BLOCKS;
}

/* Returns the block, with its past before it. */
static const int16_t* remember(voice_history_t* history, const int16_t* in) {
    int16_t* const block = history->samples + history->at;
    int16_t i;
    COST(COST_MIXING, CYCLES_LOOP + CYCLES_BRANCH + MIX_BLOCK * CYCLES_REMEMBER);
    for (i = 0; i < MIX_BLOCK; ++i) block[i] = block[i + VOICE_HISTORY] = in[i];
    history->at += MIX_BLOCK;
    if (history->at == VOICE_HISTORY) history->at = 0;
    return block + VOICE_HISTORY;
}

static void apply(const filter_t* filter, const int16_t* block, int32_t* sums) {
    int16_t i;
    if (filter->length == 0) {
        COST(COST_MIXING, CYCLES_BRANCH + CYCLES_LOOP + MIX_BLOCK);
        for (i = 0; i < MIX_BLOCK; ++i) sums[i] = 0;
    } else {
        COST(COST_FILTERS, CYCLES_BRANCH + CYCLES_FIR(MIX_BLOCK, filter->length));
        fir_run(block - filter->delay, filter->taps, filter->length, sums, MIX_BLOCK);
    }
}

static void add_steady(const filter_t* filter, const int16_t* block, mix_t* mix) {
    COST(COST_MIXING, CYCLES_BRANCH);
    if (filter->length == 0) return;
    COST(COST_FILTERS, CYCLES_FIR(MIX_BLOCK, filter->length));
    COST(COST_MIXING, MIX_BLOCK * CYCLES_ADD);
    fir_add(block - filter->delay, filter->taps, filter->length, filter->shift, mix, MIX_BLOCK);
}

/* Since cos^2 is 1 - sin^2, one product does for both. */
static void add_fading(const filter_t* from, const filter_t* to, int16_t faded_frames,
                       int16_t haste, const int16_t* block, mix_t* RESTRICT mix) {
    const int16_t* const share_q15 = fade_in_q15 + (int16_t)(faded_frames * haste + haste / 2);
    int32_t old_sums[MIX_BLOCK], new_sums[MIX_BLOCK];
    int16_t i;
    apply(from, block, old_sums);
    apply(to, block, new_sums);
    COST(COST_MIXING, CYCLES_CALL + CYCLES_LOOP + MIX_BLOCK * CYCLES_FADE);
    for (i = 0; i < MIX_BLOCK; ++i) {
        const mix_t old = old_sums[i] >> from->shift;
        const mix_t change = (new_sums[i] >> to->shift) - old;
        mix[i] += old + Q15_MUL_WIDE(change, share_q15[(int16_t)(i * haste)]);
    }
}

void voice_play(voice_t* voice, voice_history_t* history, const int16_t* in,
                mix_t mix[2][MIX_BLOCK]) {
    const int16_t* const block = remember(history, in);
    const int16_t busy_blocks = voice->busy_blocks;
    const int16_t faded_frames = (int16_t)((VOICE_PERIOD_BLOCKS - busy_blocks) * MIX_BLOCK);
    int16_t ear;
    COST(COST_MIXING, CYCLES_CALL + 4 * CYCLES_BRANCH + 10);
    if (busy_blocks == VOICE_PERIOD_BLOCKS) voice->playing = (int16_t)(1 - voice->playing);
    for (ear = 0; ear < 2; ++ear) {
        const filter_t* const filter = &voice->pairs[voice->playing][ear];
        const int16_t haste = voice->hastes[ear];
        if (busy_blocks > 0 && faded_frames * haste < FADE_FRAMES) {
            add_fading(&voice->pairs[1 - voice->playing][ear], filter, faded_frames, haste, block,
                       mix[ear]);
        } else {
            add_steady(filter, block, mix[ear]);
        }
    }
    if (busy_blocks > 0) voice->busy_blocks = (int16_t)(busy_blocks - 1);
}
