#include <algorithm>
#include <random>

#include <nlohmann/json.hpp>

#include "core/board/boot_image.h"
#include "core/board/parameters.h"
#include "firmware/link/frame.h"
#include "firmware/link/settings.h"
#include "tests/support/test.h"

namespace pinna::test {

class LinkTest : public QObject {
    Q_OBJECT

    using Payload = std::vector<std::uint16_t>;

    static QByteArray encoded(std::uint16_t type, std::uint16_t sequence, const Payload& payload) {
        frame_t frame;
        frame_start(&frame, type, sequence);
        for (const std::uint16_t word : payload) frame_put(&frame, word);
        QByteArray octets;
        const auto put = [](void* to, std::uint16_t octet) {
            static_cast<QByteArray*>(to)->append(static_cast<char>(octet));
        };
        frame_encode(&frame, put, &octets);
        return octets;
    }

    static std::vector<Payload> decoded(const QByteArray& octets) {
        frame_decoder_t decoder{};
        std::vector<Payload> payloads;
        for (const unsigned char octet : octets) {
            if (frame_decode(&decoder, octet) != FRAME_READY) continue;
            const frame_t& frame = decoder.frame;
            payloads.emplace_back(frame.payload, frame.payload + frame.count);
        }
        return payloads;
    }

private slots:
    void aFrameIsWhatTheManualSays() {  // The checksums are zlib's.
        QCOMPARE(encoded(1, 1, {}).toHex(), "c000010001578185bdc0");
        QCOMPARE(encoded(5, 2, {0xC0DB}).toHex(), "c000050002dbdcdbdda05d26afc0");
    }

    void noSpoiltFrameIsTakenAndTheNextOneIs() {
        std::mt19937 random(3);
        for (int trial = 0; trial < 500; ++trial) {
            Payload payload(trial == 0 ? FRAME_MAX_PAYLOAD : random() % FRAME_MAX_PAYLOAD);
            for (std::uint16_t& word : payload) word = random() % 4 == 0 ? 0xC0DB : random();
            const QByteArray whole = encoded(9, trial, payload);
            QByteArray spoilt = whole;
            const qsizetype at = 1 + random() % (whole.size() - 2);
            if (trial % 3 == 0) spoilt.remove(at, 1);
            if (trial % 3 == 1) spoilt.insert(at, trial % 2 ? 1 : 3000, whole[at]);
            if (trial % 3 == 2) spoilt[at] = static_cast<char>(whole[at] ^ 1 << random() % 8);
            const std::vector<Payload> taken = decoded(spoilt + whole);
            QVERIFY(!taken.empty());
            QCOMPARE(std::ranges::count(taken, payload), std::ssize(taken));
        }
    }

    void aBootImageIsFollowedAsTheRomWould() {
        const auto imageOf = [](const char* hex) {
            return BootImage(QByteArray::fromHex(hex).toStdString());
        };
        QCOMPARE(imageOf("09aa 00020000 0000 0002 00010000 12345678 0000 ffff").bytes().size(),
                 20U);
        PINNA_VERIFY_REFUSED(imageOf(""), "signature");
        PINNA_VERIFY_REFUSED(imageOf("aa09 00020000 0000 0000"), "signature");
        PINNA_VERIFY_REFUSED(imageOf("09aa 00020000 0000 0002 00010000 1234"), "cut short");
        PINNA_VERIFY_REFUSED(imageOf("09aa 00020000 0001 1c200000 0000"), "PLL");
        PINNA_VERIFY_REFUSED(imageOf("09aa 00020000 0000 0002 00027fff 12345678 0000"), "RAM");
        PINNA_VERIFY_REFUSED(imageOf("09aa 00030000 0000 0002 00010000 12345678 0000"), "entry");
        PINNA_VERIFY_REFUSED(imageOf("09aa 00020000 0000 0002 00010000 12345678 0000 01"), "end");

        const Scratch card;
        Warnings warnings;
        const BootImage image = imageOf("09aa 00020000 0000 0002 00010000 12345678 0000");
        card.write("OLD.BIN", "");
        image.writeToCard(card / "", warnings);
        QVERIFY(contentOf(card / "bootimg.bin") == image.bytes());
        QVERIFY(mentions(warnings, "OLD.BIN"));
        PINNA_VERIFY_REFUSED(BootImage::forPractice().writeToCard(card / "", warnings), "practice");
    }

    void tablesAreReadWrittenAndRefused() {
        BoardSettings settings = parseAssignment("distance.table=0.5:2,800:0.0125");
        settings.merge(defaultBoardSettings());
        QVERIFY(describeSettings(settings)["distance.table"] == "0.5:2,800:0.0125");
        QVERIFY(describeSettings(settings)["source2.directivity"] == "none");
        PINNA_VERIFY_REFUSED(parseAssignment("distance.table=5:1,5:0"), "must rise");
        PINNA_VERIFY_REFUSED(parseAssignment("distance.table=5:1,"), "points like");
        PINNA_VERIFY_REFUSED(parseAssignment("distance.table=1:1,2:1,3:1,4:1,5:1,6:1,7:1,8:1,9:1"),
                             "up to 8");
        PINNA_VERIFY_REFUSED(parseAssignment("source1.directivity=181:1"), "from 0 to 180");
        PINNA_VERIFY_REFUSED(parseAssignment("source1.directivity=90:-1"), "a gain in");
        PINNA_VERIFY_REFUSED(parseAssignment("room.rt60=0.05"), "at least 0.1");
    }

    void parametersKeepTheirIndexAndUnit() {
        QVERIFY(parseAssignment("tracking=off") == BoardSettings({{0, 0}}));
        QVERIFY(parseAssignment("filter=gradient-fixed") == BoardSettings({{1, 1}}));
        QVERIFY(parseAssignment("source1.azimuth=270") == BoardSettings({{8, -9000}}));
        QVERIFY(parseAssignment("source4.gain_db=-6.5") == BoardSettings({{34, -650}}));
        QCOMPARE(SETTING_CALIBRATION, 40);
        QCOMPARE(SETTING_EQUALISER, 72);
        PINNA_VERIFY_REFUSED(parseAssignment("source1.elevation=91"), "from -90 to 90");
        PINNA_VERIFY_REFUSED(parseAssignment("source1.azimuth=left"), "not \"left\"");
        PINNA_VERIFY_REFUSED(parseAssignment("source5.azimuth=0"), "no parameter");
    }
};

PINNA_TEST(LinkTest);

}  // namespace pinna::test

#include "link_test.moc"
