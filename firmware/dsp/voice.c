#include "firmware/dsp/voice.h"

#include "firmware/dsp/cycles.h"
#include "firmware/dsp/fir.h"
#include "firmware/dsp/q15.h"

filter_t* voice_spare_pair(voice_t* voice) {
    return voice->busy_blocks == 0 ? voice->pairs[1 - voice->playing] : 0;
}

void voice_fade_to_spare(voice_t* voice) {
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

static void add_steady(const filter_t* filter, const int16_t* block, mix_t* RESTRICT mix) {
    int32_t sums[MIX_BLOCK];
    int16_t i;
    apply(filter, block, sums);
    COST(COST_MIXING, CYCLES_CALL + CYCLES_LOOP + MIX_BLOCK * CYCLES_ADD);
    for (i = 0; i < MIX_BLOCK; ++i) mix[i] += sums[i] >> filter->shift;
}

/* Since cos^2 is 1 - sin^2, one product does for both. */
static void add_fading(const filter_t* from, const filter_t* to, const int16_t* shares_q15,
                       const int16_t* block, mix_t* RESTRICT mix) {
    int32_t old_sums[MIX_BLOCK], new_sums[MIX_BLOCK];
    int16_t i;
    apply(from, block, old_sums);
    apply(to, block, new_sums);
    COST(COST_MIXING, CYCLES_CALL + CYCLES_LOOP + MIX_BLOCK * CYCLES_FADE);
    for (i = 0; i < MIX_BLOCK; ++i) {
        const mix_t old = old_sums[i] >> from->shift;
        const mix_t change = (new_sums[i] >> to->shift) - old;
        mix[i] += old + Q15_MUL_WIDE(change, shares_q15[i]);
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
        if (faded_frames < FADE_FRAMES) {
            add_fading(&voice->pairs[1 - voice->playing][ear], filter, fade_in_q15 + faded_frames,
                       block, mix[ear]);
        } else {
            add_steady(filter, block, mix[ear]);
        }
    }
    if (busy_blocks > 0) voice->busy_blocks = (int16_t)(busy_blocks - 1);
}
