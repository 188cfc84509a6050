"""What import reads, against NumPy, SciPy, Pillow, NiBabel and pydicom."""

import gzip
import io
import json
import struct
import subprocess
from pathlib import Path

import nibabel
import numpy as np
import pydicom
import pytest
from numpy.testing import assert_array_equal
from PIL import Image, ImageOps
from scipy.io import wavfile

DUMP = Path(__file__).resolve().parents[1] / "import" / "dump-tensors.ts"
DTYPES = ["?", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f2", "f4", "f8", "c8", "c16"]


class Imported:
    """A project made by one import: its report, its rows, and its decoded tensors."""

    def __init__(self, winnow, folder, arguments):
        self.winnow, self.folder, self.project = winnow, folder, folder / "p.winnow"
        self.report = winnow("import", self.project, *arguments)
        self.rows = winnow("rows", self.project)

    def tensors(self, **options):
        out = self.folder / f"dump{len(list(self.folder.iterdir()))}"
        out.mkdir()
        command = [self.winnow.command[0], DUMP, self.project, out, json.dumps(options)]
        subprocess.run(command, check=True, timeout=120)
        self.dumped = out
        return {path.stem: np.load(path) for path in out.iterdir()}

    def by_id(self, **options):
        tensors = self.tensors(**options)
        return {row["id"]: tensors[f"x-{i}"] for i, row in enumerate(self.rows)}


@pytest.fixture
def imported(winnow, tmp_path_factory):
    return lambda *arguments: Imported(winnow, tmp_path_factory.mktemp("project"), arguments)


def assert_same(found, expected, name=""):
    assert found.dtype == expected.dtype.newbyteorder("="), name
    assert found.shape == expected.shape, name
    assert_array_equal(found, expected, err_msg=str(name))


def noise(shape, dtype="u1", seed=0):
    size = int(np.prod(shape)) * np.dtype(dtype).itemsize
    values = np.frombuffer(np.random.default_rng(seed).bytes(size), dtype).reshape(shape)
    return values.view("u1") > 127 if dtype == "?" else values


def every_layout():
    for dtype in DTYPES:
        for order in "<>":
            array = noise((3, 2, 4, 5), dtype).astype(np.dtype(dtype).newbyteorder(order))
            name = f"{array.dtype.name}{'little' if order == '<' else 'big'}"
            yield f"{name}C", array
            yield f"{name}F", np.asfortranarray(array)


def test_npz_gives_every_type_order_and_column(imported, tmp_path):
    arrays = dict(every_layout(), x=noise((3, 2)))
    columns = {
        "y": np.array(["cat", "żółw 🐢", ""], dtype=">U7"),
        "wide": np.array([1237649770260463687, 1237649770260463688, -1]),
        "half": np.array([0.5, np.nan, -2], dtype="f2"),
        "flag": np.array([True, False, True]),
        "raw": np.array([b"a", "é".encode(), b"ccc"]),
        "day": np.array(["2021-03-04", "NaT", "1960-01-01"], dtype="M8[D]"),
        "moment": np.array(["2021-03-04T05:06:07.250"] * 3, dtype="M8[ns]"),
    }
    np.savez_compressed(tmp_path / "all.npz", **arrays, **columns, names=np.arange(9))
    result = imported(tmp_path / "all.npz")
    tensors = result.tensors()
    for name, array in arrays.items():
        assert_same(np.stack([tensors[f"{name}-{row}"] for row in range(3)]), array, name)
    assert {name: [row[name] for row in result.rows] for name in result.rows[0]} == {
        "label": ["cat", "żółw 🐢", ""],
        "wide": ["1237649770260463687", "1237649770260463688", -1],
        "half": [0.5, None, -2],
        "flag": [True, False, True],
        "raw": ["a", "é", "ccc"],
        "day": ["2021-03-04", None, "1960-01-01"],
        "moment": ["2021-03-04T05:06:07.250Z"] * 3,
    }
    assert any("names.npy" in warning for warning in result.report["warnings"])


def test_folder_of_npy_in_each_version_and_the_header_that_winnow_writes(imported, tmp_path):
    arrays = {f"{name}.npy": array for name, array in every_layout()}
    arrays |= {"scalar.npy": np.array(2.5), "line.npy": np.arange(12345)}
    arrays |= {f"rank{rank}.npy": np.ones((1,) * rank) for rank in range(2, 33)}
    for index, (name, array) in enumerate(arrays.items()):
        with open(tmp_path / name, "wb") as file:
            np.lib.format.write_array(file, array, version=(index % 3 + 1, 0))
    result = imported(tmp_path, "--link")
    found = result.by_id()
    for name, array in arrays.items():
        assert_same(found[name], array, name)
    for path in result.dumped.iterdir():
        saved = io.BytesIO()
        np.save(saved, np.load(path))
        assert path.read_bytes() == saved.getvalue()


@pytest.mark.parametrize("shape", [(9000, 40, 50), (5, 3500, 1000)])
def test_fortran_array_larger_than_one_block(winnow, tmp_path, shape):
    x = noise(shape, ">i4")
    np.save(tmp_path / "x.npy", np.asfortranarray(x))
    winnow("import", tmp_path / "p", "--x", tmp_path / "x.npy")
    (stored,) = (tmp_path / "p" / "tensors").iterdir()
    assert stored.read_bytes() == x.astype("<i4").tobytes()


def test_pickles_are_refused_with_the_remedy(winnow, tmp_path):
    np.save(tmp_path / "x.npy", np.array([{"a": 1}, None]), allow_pickle=True)
    error = winnow("import", tmp_path / "p", "--x", tmp_path / "x.npy", status=1)["error"]
    assert "x.npy" in error["message"] and "np.save" in error["message"]
    assert not (tmp_path / "p").exists()


def test_fashion_mnist(imported, fashion_mnist):
    def body(name, start):
        return gzip.decompress((fashion_mnist / f"{name}-ubyte.gz").read_bytes())[start:]

    result = imported(fashion_mnist)
    labels = body("train-labels-idx1", 8) + body("t10k-labels-idx1", 8)
    assert [row["label"] for row in result.rows] == list(labels)
    assert result.rows[60000] == {"id": "test/0", "label": 9, "original_split": "test"}
    stored = {path.read_bytes() for path in (result.project / "tensors").iterdir()}
    assert stored == {body("train-images-idx3", 16), body("t10k-images-idx3", 16)}


@pytest.mark.filterwarnings("ignore::scipy.io.wavfile.WavFileWarning")
def test_wav(imported, data_path):
    folder = data_path("scipy-wav")
    result = imported(folder)
    found = result.by_id()
    assert len(found) == 18
    for row in result.rows:
        if "ulaw" in row["id"]:
            # SciPy reads no µ-law, so this is G.711's formula, which is exact to one step.
            data = (folder / row["id"]).read_bytes()
            codes = ~np.frombuffer(data, "u1", len(found[row["id"]]), data.index(b"data") + 8)
            size = (256.0 ** ((codes & 127) / 127) - 1) / 255 * 32124
            assert np.allclose(found[row["id"]], np.where(codes > 127, -size, size), 0.07, 8)
            continue
        rate, samples = wavfile.read(folder / row["id"])
        assert_same(found[row["id"]], samples, row["id"])
        assert (row["sample_rate"], row["duration"]) == (rate, len(samples) / rate)


def test_nifti(imported, data_path):
    folder = data_path("nifti")
    result = imported(folder)
    found = result.by_id()
    assert len(found) == 4
    for row in result.rows:
        image = nibabel.load(folder / row["id"])
        assert_same(found[row["id"]], np.asanyarray(image.dataobj), row["id"])
        assert np.allclose([row[f"spacing_{a}"] for a in "xyz"], image.header.get_zooms()[:3])


def test_dicom(imported, data_path):
    folder = data_path("dicom")
    result = imported(folder)
    found = result.by_id()
    (problem,) = result.report["problems"]
    assert problem["file"] == "MR_small_RLE.dcm" and "RLE" in problem["reason"]
    assert len(found) == 5
    for row in result.rows:
        data = pydicom.dcmread(folder / row["id"])
        assert_same(found[row["id"]], data.pixel_array, row["id"])
        assert (row["patient_id"], row["modality"]) == (data.PatientID, data.Modality)
        assert str(data.PatientName) not in json.dumps(row)


def test_dicom_series_frames_planes_and_spare_bits(imported, data_path, tmp_path):
    def save(name, pixels, **fields):
        data = pydicom.dcmread(data_path("dicom", "CT_small.dcm"))
        data.Rows = data.Columns = 4
        data.PixelData = pixels.tobytes()
        data.update({"SeriesInstanceUID": f"1.2.{len(name)}", **fields})
        if "deflated" in name:
            data.file_meta.TransferSyntaxUID = pydicom.uid.DeflatedExplicitVRLittleEndian
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        data.save_as(tmp_path / name)

    volume = noise((3, 4, 4), "i2")
    for name, index in zip("cab", range(3), strict=True):
        place = {"ImagePositionPatient": [0, 0, index * 2.5], "InstanceNumber": 9 - index}
        save(f"ill/one/{name}", volume[index], **place)
        save(f"well/two/{name}", volume[index], **place, RescaleSlope=index + 1)
    colour = {"SamplesPerPixel": 3, "PhotometricInterpretation": "RGB", "PlanarConfiguration": 1}
    save("well/planes.dcm", noise((2, 3, 4, 4), "i2"), NumberOfFrames=2, **colour)
    save("well/bits.dcm", volume[0], BitsStored=12, HighBit=11)
    save("well/deflated.dcm", volume[1])
    result = imported(tmp_path)
    found = result.by_id()
    assert_same(found.pop("ill/one"), volume)
    assert_same(found.pop("well/two"), (volume * [[[1]], [[2]], [[3]]] - 1024).astype("f4"))
    assert len(found) == 3
    for name, array in found.items():
        assert_same(array, pydicom.dcmread(tmp_path / name).pixel_array, name)
    first = result.rows[0]
    assert (first["label"], first["slices"], first["spacing_z"]) == ("ill", 3, 2.5)


def test_faces(imported, data_path):
    folder = data_path("orl-faces")
    found = imported(folder).by_id()
    assert len(found) == 400
    for name, array in found.items():
        assert_same(array, np.array(Image.open(folder / name)), name)


def test_photos(imported, data_path):
    folder = data_path("hymenoptera")
    result = imported(folder)
    found = result.by_id(channels=3, resize={"width": 24, "height": 24})
    assert len(found) == 209 and result.report["problems"] == []
    for row in result.rows:
        image = ImageOps.exif_transpose(Image.open(folder / row["id"]))
        assert (row["width"], row["height"]) == image.size
        assert row["label"] == row["id"].split("/")[0]
        expected = np.array(image.convert("RGB").resize((24, 24), Image.Resampling.LANCZOS))
        # At the rim, libvips repeats the last pixel where Pillow shortens its filter.
        gaps = np.abs(found[row["id"]].astype("i2") - expected)[1:-1, 1:-1]
        assert gaps.mean() < 2, row["id"]


def test_exif_orientation(imported, data_path):
    folder = data_path("exif-orientation")
    result = imported(folder)
    assert [(row["width"], row["height"]) for row in result.rows] == [(1800, 1200)] * 8
    for name, array in result.by_id(resize={"width": 90, "height": 40}).items():
        upright = ImageOps.exif_transpose(Image.open(folder / name))
        expected = np.array(upright.resize((90, 40), Image.Resampling.LANCZOS))
        assert np.abs(array.astype("i2") - expected).mean() < 4, name


def test_small_copies_of_each_kind_of_jpeg(imported, data_path, tmp_path):
    photo = Image.open(data_path("hymenoptera", "ants", "0013035.jpg"))
    settings = [{"subsampling": n} for n in range(3)] + [{"restart_marker_blocks": 7}]
    settings += [{"progressive": True}, {"optimize": True, "quality": 100}, {"keep_rgb": True}, {}]
    for size in [(523, 301), (141, 203), (75, 67)]:
        for index, options in enumerate(settings):
            exif = Image.Exif()
            exif[0x0112] = index + 1
            image = photo.resize(size).convert("RGB" if options else "L")
            image.save(tmp_path / f"{size[0]}-{index}.jpg", exif=exif, **options)
    result = imported(tmp_path)
    tensors = result.tensors()
    assert len(result.rows) == 24
    for position, row in enumerate(result.rows):
        image = ImageOps.exif_transpose(Image.open(tmp_path / row["id"])).convert("RGB")
        expected = np.array(image.resize((32, 32), Image.Resampling.LANCZOS))
        assert np.abs(tensors[f"small-{position}"].astype("i2") - expected).mean() < 3, row["id"]


def run_length_bmp(bits):
    """Eight by three: a run, literal pixels, a jump, and an early end."""
    palette = noise((1 << bits, 4)).tobytes()
    literal = bytes([1, 2, 3, 4]) if bits == 8 else bytes([0x12, 0x34])
    body = bytes([4, 0x53, 0, 4]) + literal + bytes([0, 0, 8, 0x27, 0, 0, 8, 0x19, 0, 1])
    start = 54 + len(palette)
    info = struct.pack("<IiiHHIIiiII", 40, 8, 3, 1, bits, 8 // bits, len(body), 0, 0, 0, 0)
    return b"BM" + struct.pack("<III", start + len(body), 0, start) + info + palette + body


def test_each_picture_format(imported, tmp_path):
    rgb, rgba = Image.fromarray(noise((7, 13, 3))), Image.fromarray(noise((7, 13, 4)))
    deep = Image.fromarray(noise((7, 13), "u2"))
    forms = {mode: rgb.convert(mode) for mode in ["1", "L", "P", "RGB"]}
    for extension in ["bmp", "tiff", "png"]:
        for mode, image in forms.items():
            image.save(tmp_path / f"{mode}.{extension}")
    for mode, extension in [("1", "pbm"), ("L", "pgm"), ("RGB", "ppm"), ("P", "gif")]:
        forms[mode].save(tmp_path / f"{mode}.{extension}")
    for extension in ["pgm", "tiff", "png"]:
        deep.save(tmp_path / f"deep.{extension}")
    rgba.save(tmp_path / "alpha.tiff")
    rgb.save(tmp_path / "exact.webp", lossless=True)
    rgb.save(tmp_path / "misnamed.JPEG", "png")
    (tmp_path / "plain.pgm").write_text("P2 # note\n3 1\n# another\n15\n0 7\n15")
    (tmp_path / "plain.pbm").write_text("P1\n3 2\n101 0 1 0")
    for bits in (4, 8):
        (tmp_path / f"runs{bits}.bmp").write_bytes(run_length_bmp(bits))
    result = imported(tmp_path)
    assert result.report["problems"] == []
    found = result.by_id()
    assert len(found) == len(list(tmp_path.iterdir()))
    for name, array in found.items():
        image = Image.open(tmp_path / name)
        expected = np.array(image.convert({"1": "L", "P": "RGB"}.get(image.mode, image.mode)))
        assert_same(array, expected.astype("u2") if "deep" in name else expected, name)
    shown = result.by_id(channels=1, eightBit=True)
    for extension in ["pgm", "tiff", "png"]:
        assert np.abs(shown[f"deep.{extension}"] - np.array(deep) / 257).max() <= 1


def test_cmyk_transparency_and_camera_fields(imported, tmp_path):
    Image.new("CMYK", (16, 16), (0, 255, 255, 0)).save(tmp_path / "cmyk.jpg")
    Image.new("RGBA", (16, 16), (0, 0, 255, 0)).save(tmp_path / "clear.png")
    Image.new("LA", (16, 16), (0, 0)).save(tmp_path / "grey.png")
    exif = Image.Exif()
    exif.update({0x010F: "Acme ", 0x0110: "Snap 2"})
    exif.get_ifd(0x8769)[0x9003] = "2021:03:04 05:06:07"
    Image.new("RGB", (16, 16)).save(tmp_path / "shot.jpg", exif=exif)
    result = imported(tmp_path)
    found = result.by_id(channels=3)
    red, green, blue = found["cmyk.jpg"][8, 8]
    assert red > 200 and green < 60 and blue < 60
    assert (found["clear.png"] == 255).all() and (found["grey.png"] == 255).all()
    camera = [result.rows[3][name] for name in ("camera_make", "camera_model", "date_taken")]
    assert camera == ["Acme", "Snap 2", "2021-03-04T05:06:07Z"]


def test_plain_arrays_resize_as_pillow_does(imported, tmp_path):
    x = np.random.default_rng(0).random((1, 30, 21), dtype="f4")
    np.save(tmp_path / "x.npy", x)
    result, image = imported(tmp_path / "x.npy"), Image.fromarray(x[0])
    size = {"width": 8, "height": 46}
    smooth = image.resize((8, 46), Image.Resampling.BILINEAR)
    assert np.allclose(result.tensors(resize=size)["x-0"], np.array(smooth), atol=1e-6)
    picked = image.resize((8, 46), Image.Resampling.NEAREST)
    assert_same(result.tensors(resize={**size, "nearest": True})["x-0"], np.array(picked))
