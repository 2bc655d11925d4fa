"""Dates, times, amounts and other counted things, in figures or as they are spoken."""

import re

from spokenstudio.corpus.label_kinds import DATE, MONEY, PERCENT, TIME

# A pattern's name is its group's. Those that are no kind are learnt only from tags.
PERIOD, DURATION, ORDINAL, QUANTITY, DAY_WORD, YEAR = "period", "duration", "ordinal", "quantity", "day_word", "year"


def _any(words: str) -> str:
    """A pattern for any of the words, longest first, since the first alternative that fits is taken."""
    return f"(?:{'|'.join(sorted(words.split(), key=len, reverse=True))})"


def _named(*patterns: tuple[str, str]) -> str:
    return "|".join(f"(?P<{name}>{pattern})" for name, pattern in patterns)


def _japanese() -> re.Pattern[str]:
    digit = r"[\d〇零一二三四五六七八九十百千]"
    plain = rf"(?:数(?=[十百千万億])|{digit})(?:{digit}|[万億兆]|[.,．，・点](?={digit})|(?<=十)数)*+"
    number = rf"{plain}(?:[~〜～\-－]{plain})?"
    kana = _any("いち いっ に さん よん よ ご ろく ろっ なな はち はっ きゅう")
    powers = _any("じゅう じゅっ ひゃく びゃく ぴゃく せん ぜん まん おく")
    amount = rf"(?:{number}|(?:{kana}?{powers})++{kana}?)"
    era = _any("令和 平成 昭和 大正 明治 西暦 紀元前")
    near_year = _any("同年 昨年 今年 去年 来年 翌年 前年 本年 毎年 一昨年 再来年")
    near_month = _any("同月 今月 先月 来月 翌月 毎月")
    part = _any("上旬 中旬 下旬 初旬 末 初頭 初め 前半 後半 半ば")
    weekday = "[月火水木金土日]曜日?"
    day = rf"{number}日(?![間目])(?:{weekday})?"
    month = rf"{number}月(?:{day}|{part})?"
    western = rf"\d{{3,4}}(?:[~〜～\-－]\d+)?|[一二]?千{digit}*|[一二][〇一九八七]{digit}{{2}}"
    year = rf"(?:{era}(?:{number}|元)|{western})年(?![間前後])"
    date = (
        rf"翌?{year}(?:{month}|[度代]?(?:{part}|[春夏秋冬])?)|(?:{near_year}|{number}年)?{month}"
        rf"|(?:翌|{near_month})?{day}(?![前後])|{number}(?:世紀|年代|年度){part}?|{weekday}"
    )
    clock = rf"{number}時(?![間代期的点])(?:半|{number}分(?:{number}秒)?)?|\d\d?[:：]\d\d(?:[:：]\d\d)?"
    currency = _any(
        "円 えん ドル 米ドル 豪ドル ユーロ ポンド ウォン 元 人民元 ルーブル フラン ルピー ペソ バーツ セント 銭"
    )
    patterns = _named(
        (MONEY, rf"[$＄¥￥€£]{number}|{amount}{currency}(?:{plain}(?:銭|セント))?"),
        (PERCENT, rf"{amount}(?:[%％]|パーセント)|{number}割(?:{plain}分)?|{plain}分の{plain}|半額"),
        (TIME, rf"{_any('午前 午後 朝 夜 深夜 早朝 夕方')}?(?:{clock})|正午"),
        (DATE, date),
        (DURATION, rf"(?:(?:{number}|数)(?:時間半?|[分秒]間?))++"),
        (PERIOD, rf"(?:(?:{number}|数)(?:年間?|[かカヵケヶ箇]月間?|週間|日間?))++(?![生目])半?[前後]?"),
        (ORDINAL, rf"第{number}|{number}(?=位|.{{1,2}}目(?!標|的)|番|年生)"),
        (QUANTITY, number),
        (DAY_WORD, rf"{_any('今日 本日 昨日 明日 明後日 一昨日 今週 先週 来週')}|{near_year}|{near_month}"),
    )
    # Trying every pattern at every character would take longer than the rest of tagging.
    start = rf"{digit}|[数第$＄¥￥€£半午朝夜深早夕正令平昭大明西紀同昨今去来翌前本毎再先]|.曜|{kana}?{powers}"
    return re.compile(rf"(?={start})(?:{patterns})")


def _english() -> re.Pattern[str]:
    units = "one two three four five six seven eight nine"
    teens = "ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen"
    tens = _any("twenty thirty forty fifty sixty seventy eighty ninety")
    small = rf"(?:{tens}(?:[ -]{_any(units)})?|{_any(f'zero {units} {teens}')})\b"
    scale = rf"{_any('hundred thousand million billion trillion')}\b"
    figures = r"\d+(?:[.,]\d+)*+"
    spoken = rf"(?:{small}|a(?= {scale}))(?: {scale}(?: (?:and )?{small})?| point(?: {small}| oh\b)+| and a half)*+"
    number = rf"(?:{figures}(?: {scale})*+|{spoken})"
    nths = "first second third fourth fifth sixth seventh eighth ninth"
    later = "tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth"
    nth = rf"(?:\d+(?:st|nd|rd|th)|(?:{tens}[ -])?{_any(nths)}|{_any(f'{later} twentieth thirtieth')})\b"
    in_pairs = rf"(?:nineteen|twenty) (?:oh |(?={tens}|{_any(teens)})){small}"
    year = rf"(?:(?:19|20)\d\d\b|{in_pairs}|two thousand (?:and )?{small})"
    month = _any("january february april june july august september october november december")
    any_month = rf"(?:{month}|march|may|{_any('jan feb mar apr jun jul aug sep sept oct nov dec')}\.?)"
    day = rf"(?:(?:the )?{nth}|[0-3]?\d\b)"
    date = (
        rf"{any_month} (?:(?:of )?{year}|{day}(?:,? {year})?)|(?:{nth} (?:of )?|[0-3]?\d ){any_month}\b(?:,? {year})?"
        rf"|{month}|\d{{4}}-\d\d-\d\d|\d\d?/\d\d?/\d{{2,4}}|{_any('mon tues wednes thurs fri satur sun')}day"
        rf"|(?:the )?{nth} (?:quarter|half) (?:of )?(?:fiscal )?{year}"
    )
    half_day = r"[ap]\.? ?m\b\.?"
    time = (
        rf"\d\d?:\d\d(?::\d\d)?(?: ?{half_day})?|(?:\d\d?|{small}(?: (?:oh )?{small})?) ?(?:{half_day}|o['’]clock)"
        rf"|(?:half|quarter) past {small}|noon|midnight"
    )
    currency = _any("dollars? cents? euros? yen yuan pesos? rupees? francs? bucks pence")
    patterns = _named(
        (MONEY, rf"[$€£¥]{number}(?:[kmb]|bn)?|{number} (?:us )?{currency}(?: and {small} cents?)?"),
        (PERCENT, rf"{number}(?: ?%| per ?cent| percentage points?)"),
        (TIME, time),
        (DATE, date),
        (YEAR, year),
        (DURATION, rf"{number}[ -](?:hour|minute|second)s?"),
        (PERIOD, rf"{number}[ -](?:day|week|month|year|decade)s?(?: ago)?"),
        (ORDINAL, nth),
        (QUANTITY, number),
        (DAY_WORD, r"today|yesterday|tomorrow|(?:last|next|this) (?:week|month|quarter|year)"),
    )
    return re.compile(rf"(?<!\w)(?:{patterns})(?!\w)", re.IGNORECASE)


JAPANESE_NUMBERS, ENGLISH_NUMBERS = _japanese(), _english()
