#include "firmware/dsp/tables.h"

#include <cmath>

#include "core/base/units.h"
#include "tests/support/test.h"

namespace pinna::test {

class TablesTest : public QObject {
    Q_OBJECT

    template <typename Word, std::size_t N>
    static void check(const Word (&table)[N], double one, double (*formula)(double)) {
        QStringList held;
        QStringList wanted;
        for (std::size_t i = 0; i < N; ++i) {
            held << QString::number(table[i]);
            wanted << QString::number(std::lround(one * formula(i)));
        }
        QVERIFY2(held == wanted, qPrintable(wanted.join(", ")));
    }

    static double besselI0(double x) {
        double sum = 0.0;
        for (int k = 0; k < 20; ++k) sum += square(std::pow(x / 2.0, k) / std::tgamma(k + 1));
        return sum;
    }

    static double windowedSinc(double step) {
        constexpr double kKaiserBeta = 4.0;  // Larger ripples less below 16 kHz, and loses more.
        const double x = step / SINC_STEPS;
        if (x == 0.0 || x >= SINC_REACH) return x == 0.0 ? 1.0 : 0.0;
        return std::sin(kPi * x) / (kPi * x) *
               besselI0(kKaiserBeta * std::sqrt(1.0 - square(x / SINC_REACH))) /
               besselI0(kKaiserBeta);
    }

private slots:
    void eachTableIsItsFormula() {
        check(sine_q15, 32'767.0, [](double i) { return std::sin(2.0 * kPi * i / SINE_STEPS); });
        check(sinc_q14, 16'384.0, windowedSinc);
        check(fade_in_q15, 32'768.0,
              [](double i) { return square(std::sin(kPi / 2.0 * (i + 0.5) / FADE_FRAMES)); });
        check(arctangent_turns_q24, 1 << 24,
              [](double i) { return std::atan(std::exp2(-i)) / (2.0 * kPi); });
    }
};

PINNA_TEST(TablesTest);

}  // namespace pinna::test

#include "tables_test.moc"
