#include "core/ambisonics/binaural_decoder.h"
#include "core/ambisonics/harmonics.h"
#include "core/base/statistics.h"
#include "core/geometry/direction.h"
#include "core/signal/spectrum.h"
#include "tests/support/rendering.h"
#include "tests/support/test.h"

namespace pinna::test {

class DecoderTest : public QObject {
    Q_OBJECT

    /// What the ears hear of an encoded impulse.
    class Decoded {
    public:
        Decoded(const HrtfFilters& hrtf, int order, Decoder method, double headSize = 1.0)
            : order_(order),
              filters_(designBinauralDecoder(hrtf, {order, method, headSize, 32.0})) {}

        Stereo from(const Vec3& where) const {
            Samples gains(filters_.size());
            encodeDirection(where, order_, gains);
            Stereo sound{Samples(filters_[0][kLeftEar].size()),
                         Samples(filters_[0][kRightEar].size())};
            for (std::size_t channel = 0; channel < gains.size(); ++channel) {
                for (std::size_t n = 0; n < sound.left.size(); ++n) {
                    sound.left[n] += gains[channel] * filters_[channel][kLeftEar][n];
                    sound.right[n] += gains[channel] * filters_[channel][kRightEar][n];
                }
            }
            return sound;
        }

    private:
        int order_;
        std::vector<PerEar<Samples>> filters_;
    };

    struct Cues {
        explicit Cues(const Stereo& sound)
            : bandsDb(thirdOctavesDb(sound.left, sound.sampleRate)),
              itd(itdUs(sound)),
              ild(levelDifferenceDb(sound)) {
            for (const double band : thirdOctavesDb(sound.right, sound.sampleRate))
                bandsDb.push_back(band);
        }

        std::vector<double> bandsDb;
        double itd;
        double ild;
    };

    struct Errors {
        double spectrumDb = 0.0;
        double itdUs = 0.0;
        double ildDb = 0.0;
    };

    static Stereo direct(const HrtfFilters& hrtf, const Vec3& where) {
        return withDelay(hrtf.at(where * hrtf.farthestM()));
    }

    static double centreOfEnergyUs(const Samples& response) {
        double moment = 0.0;
        for (std::size_t n = 0; n < response.size(); ++n) moment += n * square(response[n]);
        return moment / energyOf(response) / 0.048;
    }

    /// Means over directions. No gain is taken out.
    static Errors errorsOf(const Decoded& decoded) {
        static const std::vector<Vec3> directions = evenDirections(61);
        static const std::vector<Cues> wanted = [] {
            std::vector<Cues> cues;
            for (const Vec3& where : directions) cues.emplace_back(direct(*kemar(), where));
            return cues;
        }();
        Errors errors;
        for (std::size_t i = 0; i < directions.size(); ++i) {
            Cues heard(decoded.from(directions[i]));
            std::ranges::transform(heard.bandsDb, wanted[i].bandsDb, heard.bandsDb.begin(),
                                   std::minus());
            errors.spectrumDb += rms(heard.bandsDb) / directions.size();
            errors.itdUs += std::abs(heard.itd - wanted[i].itd) / directions.size();
            errors.ildDb += std::abs(heard.ild - wanted[i].ild) / directions.size();
        }
        return errors;
    }

    static std::array<Errors, 8> errorsByOrder(Decoder method) {
        std::array<Errors, 8> errors;
        for (int order = 0; order <= kMaxAmbisonicOrder; ++order) {
            errors[order] = errorsOf(Decoded(*kemar(), order, method));
            qInfo("%s, order %d: spectrum %.2f dB, ITD %.0f us, ILD %.2f dB",
                  nameOf(kDecoderNames, method).c_str(), order, errors[order].spectrumDb,
                  errors[order].itdUs, errors[order].ildDb);
        }
        return errors;
    }

    /// Of pink noise from twelve places on the horizon, one after the other.
    static double horizonLoudnessDb(const std::function<Stereo(const Vec3&)>& responseFrom) {
        static const Samples noise =
            rendered({sceneOf(GeneratedSignal{Sound::Pink}, Still{kFront}, 0.1), plainEars()}).left;
        Stereo all;
        for (int angleDeg = 10; angleDeg < 360; angleDeg += 30) {
            const Stereo response = responseFrom(directionDeg(angleDeg, 0));
            std::ranges::copy(convolved(noise, response.left), std::back_inserter(all.left));
            std::ranges::copy(convolved(noise, response.right), std::back_inserter(all.right));
        }
        return loudnessDb(all);
    }

    /// An impulse, and then noise that dies away and differs with the direction.
    static HrtfSet roomSet() {
        HrtfSet set{.name = "room", .sampleRate = 48'000.0, .taps = 9600};
        const std::vector<Vec3> directions = evenDirections(40);
        set.samples = randomSamples(2 * set.taps * directions.size());
        for (const Vec3& where : directions) {
            set.measurements.push_back({where, 1.0, {625e-6, 625e-6 * (1.0 + where.y)}});
            for (const Ear ear : kEars) {
                const auto response = set.response(set.measurements.size() - 1, ear);
                for (std::size_t n = 0; n < set.taps; ++n) {
                    response[n] *= n < 200 ? 0.0 : 0.03 * std::exp(n / -3000.0);
                }
                response[20] = 1.0F;
            }
        }
        return set;
    }

private slots:
    void theErrorAgainstTheDirectPathFallsWithTheOrder() {
        const auto magLs = errorsByOrder(Decoder::MagLs);
        const auto allRad = errorsByOrder(Decoder::AllRad);
        for (int order = 1; order <= kMaxAmbisonicOrder; ++order) {
            PINNA_VERIFY_BELOW(magLs[order].spectrumDb, magLs[order - 1].spectrumDb);
            PINNA_VERIFY_BELOW(magLs[order].spectrumDb, allRad[order].spectrumDb);
        }
        for (const auto& errors : {magLs, allRad}) {
            for (const auto& [lower, higher] : {std::pair(1, 3), std::pair(3, 7)}) {
                PINNA_VERIFY_BELOW(errors[higher].spectrumDb, errors[lower].spectrumDb);
                PINNA_VERIFY_BELOW(errors[higher].itdUs, errors[lower].itdUs);
                PINNA_VERIFY_BELOW(errors[higher].ildDb, errors[lower].ildDb);
            }
        }
        // About the least that can be heard.
        PINNA_VERIFY_BELOW(magLs[7].spectrumDb, 1.0);
        PINNA_VERIFY_BELOW(magLs[7].itdUs, 20.0);
        PINNA_VERIFY_BELOW(magLs[7].ildDb, 1.0);
    }

    void aSourceIsAsLoudAsOnTheDirectPath() {
        const double directDb =
            horizonLoudnessDb([](const Vec3& v) { return direct(*kemar(), v); });
        for (const Decoder method : {Decoder::MagLs, Decoder::AllRad}) {
            for (const int order : {0, 1, 3, 7}) {
                const Decoded decoded(*kemar(), order, method);
                PINNA_COMPARE_NEAR(
                    horizonLoudnessDb([&](const Vec3& v) { return decoded.from(v); }), directDb,
                    0.5);
            }
        }
    }

    void aSourceAheadIsInTheMiddleAndOnTime() {
        const double directUs =
            32.0 / 0.048 + centreOfEnergyUs(kemar()->at(kFront * 2.0).taps[kLeftEar]);
        for (const Decoder method : {Decoder::MagLs, Decoder::AllRad}) {
            for (const int order : {1, 2, 4, 7}) {
                const Stereo sound = Decoded(*kemar(), order, method).from(kFront);
                PINNA_COMPARE_NEAR(itdUs(sound), 0.0, 5.0);
                PINNA_COMPARE_NEAR(levelDifferenceDb(sound), 0.0, 0.3);
                PINNA_COMPARE_NEAR(centreOfEnergyUs(sound.left), directUs, 150.0);
            }
        }
    }

    void theSizeOfTheHeadScalesTheItd() {
        const Vec3 where = directionDeg(50, 10);
        for (const double size : {0.7, 1.3}) {
            PINNA_COMPARE_NEAR(itdUs(Decoded(*kemar(), 7, Decoder::MagLs, size).from(where)),
                               size * itdUs(direct(*kemar(), where)), 25.0);
        }
    }

    void aRoomResponseKeepsItsTail() {
        const auto room = filtersOf(roomSet(), Quality::High);
        for (const Decoder method : {Decoder::MagLs, Decoder::AllRad}) {
            const Decoded decoded(*room, 3, method);
            for (const double fromS : {0.02, 0.12}) {
                double directEnergy = 0.0;
                double heard = 0.0;
                for (const Vec3& where : evenDirections(30)) {
                    directEnergy +=
                        energyOf(Stereo{room->at(where).taps[kLeftEar], Samples(room->taps())}
                                     .between(fromS, fromS + 0.05)
                                     .left);
                    heard += energyOf(decoded.from(where).between(fromS, fromS + 0.05).left);
                }
                PINNA_COMPARE_NEAR(dbFromPower(heard / directEnergy), 0.0, 1.0);
            }
            QCOMPARE(decoded.from(kFront).left.size() % 16, 0U);
        }
    }
};

PINNA_TEST(DecoderTest);

}  // namespace pinna::test

#include "decoder_test.moc"
