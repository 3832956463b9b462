#include "firmware/dsp/cost.h"

#ifdef PINNA_DESKTOP

__extension__ static __thread cost_observer_t current_observer;

void cost_observe(cost_observer_t observer) {
    current_observer = observer;
}

void cost_spend(cost_account_t account, uint32_t cycles) {
    if (current_observer) current_observer(account, cycles);
}

#endif
