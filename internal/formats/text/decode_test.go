package text

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func all(r io.Reader, label string) (string, error) {
	f, err := New("f", r, 0, label)
	if err != nil {
		return "", err
	}
	data, err := f.All()
	return string(data), err
}

func zipped(t testing.TB, content string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := io.WriteString(w, content)
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return packed.String()
}

func TestEncodings(t *testing.T) {
	want := strings.Repeat("tête,€,1\n", 2000) // characters lie across the ends of buffers
	for _, e := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		for _, ending := range []string{"\n", "\r\n", "\r", "\r\r\n"} {
			saved, err := e.NewEncoder().String(strings.ReplaceAll(want, "\n", ending) + "\x1a")
			require.NoError(t, err)
			for _, content := range []string{saved, zipped(t, saved)} {
				got, err := all(strings.NewReader(content), "")
				require.NoError(t, err, "%v %q", e, ending)
				assert.True(t, got == want, "%v %q", e, ending)
			}
		}
	}
}

func TestLabel(t *testing.T) {
	got, err := all(strings.NewReader("\xe4\xe0"), "windows-1251")
	require.NoError(t, err)
	assert.Equal(t, "да", got)
	got, err = all(strings.NewReader("\ufeffда"), "windows-1251")
	require.NoError(t, err)
	assert.Equal(t, "да", got, "a mark overrules the label")
	_, err = all(strings.NewReader("\n\xe9"), "UTF-8")
	assert.EqualError(t, err, "f:2: byte 0xE9 is not UTF-8")
	_, err = all(strings.NewReader(""), "klingon")
	assert.ErrorContains(t, err, `unknown encoding "klingon"`)
}

func TestNotText(t *testing.T) {
	packed := zipped(t, strings.Repeat("a,b,1\n", 1000))
	for content, want := range map[string]string{
		"é\n\xe9\n":            "f:2: the file is partly UTF-8 and partly not",
		"\xe9\n\né\n":          "f:3: the file is partly UTF-8 and partly not",
		"a\x81":                "f:1: byte 0x81 is neither UTF-8 nor Windows-1252",
		"some text\n\x00\x00":  "f:2: a zero byte",
		"\xff\xfea\x00\n\x00b": "f:2: a character is not valid in the file's encoding",
		"\xd6\xfd\xb2\x7e\x06": "fstprint",
		"```csv\na,b,1\n```":   "Markdown fence",
		"PK\x03\x04":           "save it as CSV",
		packed[:len(packed)-9]: "the compressed file is cut short",
	} {
		_, err := all(strings.NewReader(content), "")
		assert.ErrorContains(t, err, want)
	}
}

// FuzzDecode requires clean UTF-8, however the bytes arrive.
func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a\r\r\nb\r", "\xe9\x1a", "é\xe9", "\xff\xfea\x00", "a\x00b\x00", zipped(f, "é")} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		got, _ := all(strings.NewReader(content), "")
		require.True(t, utf8.ValidString(got))
		require.False(t, strings.ContainsAny(got, "\r\x00"))
		padded := strings.Repeat("x", 600) + content // past the bytes that decide the encoding
		got, err := all(strings.NewReader(padded), "")
		slow, slowErr := all(iotest.OneByteReader(strings.NewReader(padded)), "")
		require.Equal(t, got, slow)
		require.Equal(t, fmt.Sprint(err), fmt.Sprint(slowErr))
	})
}
