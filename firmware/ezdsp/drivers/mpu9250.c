#include "firmware/ezdsp/drivers/mpu9250.h"

#include "firmware/dsp/fixed.h"
#include "firmware/ezdsp/drivers/chip.h"
#include "firmware/ezdsp/drivers/spi.h"

enum {
    SMPLRT_DIV = 0x19,
    CONFIG = 0x1A,
    GYRO_CONFIG = 0x1B,
    ACCEL_CONFIG = 0x1C,
    ACCEL_CONFIG2 = 0x1D,
    I2C_MST_CTRL = 0x24,
    I2C_SLV0_ADDR = 0x25,
    I2C_SLV0_REG = 0x26,
    I2C_SLV0_CTRL = 0x27,
    I2C_SLV4_ADDR = 0x31,
    I2C_SLV4_REG = 0x32,
    I2C_SLV4_DO = 0x33,
    I2C_SLV4_CTRL = 0x34,
    I2C_SLV4_DI = 0x35,
    I2C_MST_STATUS = 0x36,
    INT_ENABLE = 0x38,
    INT_STATUS = 0x3A,
    USER_CTRL = 0x6A,
    PWR_MGMT_1 = 0x6B,
    PWR_MGMT_2 = 0x6C,
    WHO_AM_I = 0x75
};
enum { AK_ADDRESS = 0x0C, AK_WIA = 0x00, AK_ST1 = 0x02, AK_CNTL1 = 0x0A, AK_ASA = 0x10 };
enum { AK_OFF = 0x00, AK_FUSE_ROM = 0x0F, AK_100_HZ_16_BITS = 0x16 };
enum { ID_6500 = 0x70, ID_9250 = 0x71, ID_9255 = 0x73, ID_AK8963 = 0x48 };

#define READ 0x80U
#define ENABLE 0x80U
#define RESET 0x80U
#define SPI_ONLY_WITH_MASTER 0x30U
#define SLV4_DONE 0x40U
#define SLV4_NACK 0x10U
#define DATA_READY 0x01U
#define AK_OVERFLOW 0x08U
#define NOBODY_ANSWERS 0xFFU
#define FAILED (-1)

/* The words after INT_STATUS. From ST1 on, the magnetometer's values straddle them. */
enum { AT_ACCEL = 0, AT_GYRO = 4, AT_ST1 = 7, AT_ST2 = 10, BURST_WORDS = 11 };

static void write_register(uint16_t address, uint16_t value) {
    spi_exchange(spi_command(SPI_SENSOR_SLOW, address << 8 | value, 16));
}

static uint16_t read_register(uint16_t address) {
    return (uint16_t)spi_exchange(spi_command(SPI_SENSOR_SLOW, (address | READ) << 8, 16)) & 0xFFU;
}

/* One octet through the MPU's I2C master, which moves it with the next sample. */
static int16_t ask_magnetometer(uint16_t direction, uint16_t address, uint16_t value) {
    int16_t tries;
    write_register(I2C_SLV4_ADDR, AK_ADDRESS | direction);
    write_register(I2C_SLV4_REG, address);
    write_register(I2C_SLV4_DO, value);
    write_register(I2C_SLV4_CTRL, ENABLE);
    for (tries = 0; tries < 10; ++tries) {
        uint16_t status;
        chip_wait_ms(1);
        status = read_register(I2C_MST_STATUS);
        if (status & SLV4_NACK) break;
        if (status & SLV4_DONE) return (int16_t)read_register(I2C_SLV4_DI);
    }
    return FAILED;
}

/* Every change of mode goes through "off". */
static int16_t set_magnetometer_mode(uint16_t mode) {
    return ask_magnetometer(0, AK_CNTL1, AK_OFF) != FAILED &&
           ask_magnetometer(0, AK_CNTL1, mode) != FAILED;
}

static int16_t start_magnetometer(mpu_t* mpu) {
    uint16_t axis;
    if (ask_magnetometer(READ, AK_WIA, 0) != ID_AK8963 || !set_magnetometer_mode(AK_FUSE_ROM))
        return 0;
    for (axis = 0; axis < 3; ++axis) {
        const int16_t adjustment = ask_magnetometer(READ, AK_ASA + axis, 0);
        if (adjustment == FAILED) return 0;
        mpu->sensitivities[axis] = (uint16_t)adjustment + 128;
    }
    if (!set_magnetometer_mode(AK_100_HZ_16_BITS)) return 0;
    write_register(I2C_SLV0_ADDR, AK_ADDRESS | READ);
    write_register(I2C_SLV0_REG, AK_ST1);
    write_register(I2C_SLV0_CTRL, ENABLE | 8); /* Up to ST2, or the data would stay frozen. */
    return 1;
}

void mpu_start(mpu_t* mpu) {
    write_register(USER_CTRL, SPI_ONLY_WITH_MASTER);
    write_register(PWR_MGMT_1, RESET);
    chip_wait_ms(100);
    write_register(USER_CTRL, SPI_ONLY_WITH_MASTER);
    mpu->id = read_register(WHO_AM_I);
    mpu->present = mpu->id == ID_6500 || mpu->id == ID_9250 || mpu->id == ID_9255;
    if (!mpu->present) return;

    write_register(PWR_MGMT_1, 0x01); /* Clocked by the PLL. */
    write_register(PWR_MGMT_2, 0x00);
    write_register(SMPLRT_DIV, 1);
    write_register(CONFIG, 1);            /* 184 Hz: the shortest delay that the divider allows. */
    write_register(GYRO_CONFIG, 3 << 3);  /* 2000 degrees a second */
    write_register(ACCEL_CONFIG, 2 << 3); /* 8 g */
    write_register(ACCEL_CONFIG2, 1);
    write_register(I2C_MST_CTRL, 13); /* 400 kHz */
    write_register(INT_ENABLE, DATA_READY);
    mpu->has_magnetometer = mpu->id != ID_6500 && start_magnetometer(mpu);
    chip_wait_ms(40); /* For the gyroscope to start, and the first field. */
}

/* Low octet first, and one octet off the words. */
static int16_t field_along(const mpu_t* mpu, const uint16_t* burst, int16_t axis) {
    const int16_t count =
        (int16_t)((burst[AT_ST1 + axis] & 0x00FFU) | (burst[AT_ST1 + axis + 1] & 0xFF00U));
    return (int16_t)fixed_clamp(fixed_mul(count, mpu->sensitivities[axis], 8), -32760, 32760);
}

int16_t mpu_read(const mpu_t* mpu, mpu_sample_t* sample) {
    const spi_command_t from_status = spi_command(SPI_SENSOR_FAST, (INT_STATUS | READ) << 8, 16);
    const uint16_t status = (uint16_t)spi_exchange(from_status) & 0xFFU;
    uint16_t burst[BURST_WORDS];
    int16_t axis;
    if (!(status & DATA_READY) || status == NOBODY_ANSWERS) return 0;

    spi_read(from_status, burst, BURST_WORDS);
    for (axis = 0; axis < 3; ++axis) {
        sample->accel[axis] = (int16_t)burst[AT_ACCEL + axis];
        sample->gyro[axis] = (int16_t)burst[AT_GYRO + axis];
        sample->mag[axis] = 0;
    }
    if (mpu->has_magnetometer && !(burst[AT_ST2] & AK_OVERFLOW)) {
        sample->mag[0] = field_along(mpu, burst, 1);
        sample->mag[1] = field_along(mpu, burst, 0);
        sample->mag[2] = (int16_t)-field_along(mpu, burst, 2);
    }
    return 1;
}
