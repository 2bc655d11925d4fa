<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="ja" sourcelanguage="en">
<context>
    <name />
    <message>
        <source> (the first {count:,} are listed)</source>
        <translation>（最初の {count:,} 件を表示）</translation>
    </message>
    <message>
        <source>&amp;Look in:</source>
        <translation>場所(&amp;L):</translation>
    </message>
    <message>
        <source>'boundaries' names the layer {0}; use {1}</source>
        <translation>'boundaries' の層 {0} は使えません。{1} のいずれかにしてください</translation>
    </message>
    <message>
        <source>'complete' names {0}; use {1}</source>
        <translation>'complete' の {0} は使えません。{1} のいずれかにしてください</translation>
    </message>
    <message>
        <source>'confidence'</source>
        <translation>'confidence'</translation>
    </message>
    <message>
        <source>'end' ({0}) is before 'start' ({1})</source>
        <translation>'end'（{0}）が 'start'（{1}）より前です</translation>
    </message>
    <message>
        <source>'language' must be ja or en, not {0}</source>
        <translation>'language' は ja か en にしてください（現在は {0}）</translation>
    </message>
    <message>
        <source>'network_times' and 'network_confidence' need one entry for each slot of 'network'</source>
        <translation>'network_times' と 'network_confidence' には、'network' のスロットごとに一つずつ値が必要です</translation>
    </message>
    <message>
        <source>'ngram 1=COUNT' was expected here</source>
        <translation>ここには 'ngram 1=個数' が必要です</translation>
    </message>
    <message>
        <source>'ngram {0}=COUNT' was expected, not '{1}'</source>
        <translation>'ngram {0}=個数' が必要ですが、'{1}' があります</translation>
    </message>
    <message>
        <source>'numaligns'</source>
        <translation>'numaligns'</translation>
    </message>
    <message>
        <source>'predicted' must be an object whose keys are layers</source>
        <translation>'predicted' は層の名前をキーとするオブジェクトにしてください</translation>
    </message>
    <message>
        <source>'timestamp' must be a start and an end, not {0}</source>
        <translation>「timestamp」には開始と終了が必要ですが、{0} になっています</translation>
    </message>
    <message>
        <source>'tokens' must be in order without overlap, but {0} follows {1}</source>
        <translation>'tokens' は重ならないよう順に並べてください（{1} の後に {0} があります）</translation>
    </message>
    <message>
        <source>'topic_start' must be true or false, not {0}</source>
        <translation>'topic_start' は true か false にしてください（現在は {0}）</translation>
    </message>
    <message>
        <source>'{0}' has a tag but no word; write a slash that is a word as \/</source>
        <translation>'{0}' にはタグだけがあり、単語がありません。単語としてのスラッシュは \/ と書いてください</translation>
    </message>
    <message>
        <source>'{0}' has the label {1} here and {2} above</source>
        <translation>'{0}' のラベルがここでは {1}、前の行では {2} になっています</translation>
    </message>
    <message>
        <source>'{0}' has the offset {1}, but the text has {2} characters</source>
        <translation>'{0}' の位置 {1} は、{2} 文字のテキストの範囲外です</translation>
    </message>
    <message>
        <source>'{0}' has the span {1} to {2}, but the text has {3} characters</source>
        <translation>'{0}' の範囲 {1}〜{2} は、{3} 文字のテキストに収まりません</translation>
    </message>
    <message>
        <source>'{0}' has the span {1} to {2}, whose end is not after its start</source>
        <translation>'{0}' の範囲 {1}〜{2} は、終わりが始まりより後になっていません</translation>
    </message>
    <message>
        <source>'{0}' has the value {1} on the layer {2}; use {3}</source>
        <translation>'{0}' の層 {2} に値 {1} は使えません。{3} のいずれかにしてください</translation>
    </message>
    <message>
        <source>'{0}' holds an empty label at {1} to {2}</source>
        <translation>'{0}' の {1}〜{2} のラベルが空です</translation>
    </message>
    <message>
        <source>'{0}' is not a format that can be {1}; choose one of {2}</source>
        <translation>'{0}' は{1:t}に対応した形式ではありません。次から選んでください: {2}</translation>
    </message>
    <message>
        <source>'{0}' is not a language; choose ja or en</source>
        <translation>'{0}' という言語は選べません。ja か en にしてください</translation>
    </message>
    <message>
        <source>'{0}' is not a method for {1}; choose one of {2}</source>
        <translation>'{0}' は {1} の手法ではありません。次から選んでください: {2}</translation>
    </message>
    <message>
        <source>'{0}' is not a model; give a folder, a Hugging Face name such as owner/model, or one of {1}</source>
        <translation>「{0}」というモデルはありません。フォルダー、owner/model 形式の Hugging Face の名前、または {1} のいずれかを指定してください</translation>
    </message>
    <message>
        <source>'{0}' is not a regular expression: {1}</source>
        <translation>'{0}' は正規表現として読めません: {1}</translation>
    </message>
    <message>
        <source>'{0}' is not a setting for {1}; there are: {2}</source>
        <translation>'{0}' は {1} の設定ではありません。使える設定: {2}</translation>
    </message>
    <message>
        <source>'{0}' is not a tag; expected O, or B-, I-, L- or U- and a label</source>
        <translation>'{0}' はタグではありません。O か、B-・I-・L-・U- にラベルを続けたものが必要です</translation>
    </message>
    <message>
        <source>'{0}' is not a task; choose one of {1}</source>
        <translation>'{0}' というタスクはありません。次から選んでください: {1}</translation>
    </message>
    <message>
        <source>'{0}' is not a time; write seconds or h:mm:ss</source>
        <translation>'{0}' は時刻として読めません。秒数か h:mm:ss で書いてください</translation>
    </message>
    <message>
        <source>'{0}' is not among the 1-grams</source>
        <translation>'{0}' が 1-gram にありません</translation>
    </message>
    <message>
        <source>'{0}' is not an encoding; try utf-8, cp932, euc-jp or utf-16</source>
        <translation>'{0}' という文字コードはありません。utf-8、cp932、euc-jp、utf-16 などを指定してください</translation>
    </message>
    <message>
        <source>'{0}' must be a list of objects, not {1}</source>
        <translation>'{0}' はオブジェクトのリストにしてください（現在は {1}）</translation>
    </message>
    <message>
        <source>'{0}' must be a list, not {1}</source>
        <translation>'{0}' はリストにしてください（現在は {1}）</translation>
    </message>
    <message>
        <source>'{0}' must be a number, not {1}</source>
        <translation>'{0}' は数値にしてください（現在は {1}）</translation>
    </message>
    <message>
        <source>'{0}' must be a string, not {1}</source>
        <translation>'{0}' は文字列にしてください（現在は {1}）</translation>
    </message>
    <message>
        <source>'{0}' must be an object, not {1}</source>
        <translation>「{0}」はオブジェクトでなければなりませんが、{1} になっています</translation>
    </message>
    <message>
        <source>'{0}' must be seconds from the start of the recording, not {1}</source>
        <translation>'{0}' は録音の先頭からの秒数にしてください（現在は {1}）</translation>
    </message>
    <message>
        <source>'{0}' must be text, not {1}</source>
        <translation>'{0}' はテキストにしてください（現在は {1}）</translation>
    </message>
    <message>
        <source>'{0}' names no role; write ROLE=COLUMN with one of {1}</source>
        <translation>'{0}' に列の役割がありません。「役割=列」の形で書いてください。役割: {1}</translation>
    </message>
    <message>
        <source>'{0}' names {1}, which is no layer</source>
        <translation>'{0}' の {1} という層はありません</translation>
    </message>
    <message>
        <source>'{0}' needs recordings; import the file into a project and export that</source>
        <translation>「{0}」には録音が必要です。ファイルをプロジェクトに取り込んでから書き出してください</translation>
    </message>
    <message>
        <source>'{0}' that are given only as ids</source>
        <translation>ID だけが書かれた「{0}」</translation>
    </message>
    <message>
        <source>'{0}' under '{1}' quotes words that the text no longer has</source>
        <translation>'{1}' の '{0}' が引用する語句は、テキストにもうありません</translation>
    </message>
    <message>
        <source>'{0}' under '{1}' should read like 'LOC [4:6] 東京', or 'complete'</source>
        <translation>'{1}' の '{0}' は 'LOC [4:6] 東京' の形か 'complete' にしてください</translation>
    </message>
    <message>
        <source>'{0}' was expected, not '{1}'</source>
        <translation>'{0}' が必要ですが、'{1}' があります</translation>
    </message>
    <message>
        <source>+{count} more</source>
        <translation>ほか {count} 件</translation>
    </message>
    <message>
        <source>, </source>
        <translation>、</translation>
    </message>
    <message>
        <source>95% interval</source>
        <translation>95% 信頼区間</translation>
    </message>
    <message>
        <source>: {method}, {utterances:,} utterances, {complete:,} complete. Unknown places are never scored.</source>
        <translation>: {method}、{utterances:,} 発話（確定済み {complete:,}）。不明の箇所は評価に含みません。</translation>
    </message>
    <message>
        <source>&lt;ALT_BEGIN&gt; has no &lt;ALT_END&gt;</source>
        <translation>&lt;ALT_BEGIN&gt; に対応する &lt;ALT_END&gt; がありません</translation>
    </message>
    <message>
        <source>&lt;RECOGOUT&gt; is not closed; is the file cut short?</source>
        <translation>&lt;RECOGOUT&gt; が閉じていません。ファイルが途中で切れていませんか</translation>
    </message>
    <message>
        <source>&lt;WHYPO&gt; has no WORD</source>
        <translation>&lt;WHYPO&gt; に WORD がありません</translation>
    </message>
    <message>
        <source>A background process stopped unexpectedly (code {code}). It is restarted; nothing was lost.</source>
        <translation>バックグラウンド処理が異常終了したため、再起動します（コード {code}）。データは失われていません。</translation>
    </message>
    <message>
        <source>A boundary counts as right within two turns.</source>
        <translation>2 ターン以内のずれは正解とみなします。</translation>
    </message>
    <message>
        <source>A collection of articles</source>
        <translation>記事集合</translation>
    </message>
    <message>
        <source>A collection of texts to find the topics in, instead of the project.</source>
        <translation>プロジェクトの代わりに話題の推定に使うテキスト集合。</translation>
    </message>
    <message>
        <source>A document needs a name that no other has.</source>
        <translation>ほかの文書と重複しない名前を付けてください。</translation>
    </message>
    <message>
        <source>A folder for the adapted models</source>
        <translation>適応モデルの保存先フォルダ</translation>
    </message>
    <message>
        <source>A folder on this computer…</source>
        <translation>このコンピューター上のフォルダー…</translation>
    </message>
    <message>
        <source>A folder with a WAV clip for each utterance and a metadata file, as Hugging Face's audio folders have.</source>
        <translation>発話ごとの WAV とメタデータのファイルを収めたフォルダーです（Hugging Face の audiofolder 形式）。</translation>
    </message>
    <message>
        <source>A folder with the recordings as WAV, segments, text and speakers, for Kaldi and Lhotse.</source>
        <translation>録音（WAV）、区間、テキスト、話者を収めた、Kaldi や Lhotse 用のフォルダーです。</translation>
    </message>
    <message>
        <source>A label with a kind is suggested before you have tagged anything.</source>
        <translation>種類を指定したラベルは、タグを付ける前から候補が出ます。</translation>
    </message>
    <message>
        <source>A model for each topic</source>
        <translation>話題ごとのモデル</translation>
    </message>
    <message>
        <source>A model of how your speakers talk, to give to a recogniser such as Julius or Kaldi.</source>
        <translation>話者の話し方を表すモデルです。Julius や Kaldi などの音声認識器で使えます。</translation>
    </message>
    <message>
        <source>A note flags its utterance, and Check lists it.</source>
        <translation>メモを書いた発話にはフラグが付き、「点検」に一覧されます。</translation>
    </message>
    <message>
        <source>A pretrained model whose vectors are added to the features: off, on, a name or a folder.</source>
        <translation>ベクトルを素性に加える事前学習モデル。off、on、名前、フォルダーのいずれか。</translation>
    </message>
    <message>
        <source>A topic starts here</source>
        <translation>ここで話題が始まる</translation>
    </message>
    <message>
        <source>A word may be missing here. Enter says that none is, and E adds it.</source>
        <translation>ここに語が抜けているかもしれません。抜けていなければ Enter、追加するには E。</translation>
    </message>
    <message>
        <source>A written text collection, or an ARPA file</source>
        <translation>書き言葉のテキスト集合、または ARPA ファイル</translation>
    </message>
    <message>
        <source>ASS subtitles</source>
        <translation>ASS 字幕</translation>
    </message>
    <message>
        <source>About</source>
        <translation>バージョン情報</translation>
    </message>
    <message>
        <source>About how long a segment lasts, where there are times.</source>
        <translation>区間のおよその長さ（分）。時刻がある場合に使います。</translation>
    </message>
    <message>
        <source>About how many segments a document has; 0 leaves it open.</source>
        <translation>文書あたりのおよその区間数。0 なら自動で決めます。</translation>
    </message>
    <message>
        <source>About how many turns a segment has.</source>
        <translation>区間あたりのおよそのターン数。</translation>
    </message>
    <message>
        <source>About the model that you went back to: {warning}.</source>
        <translation>戻したモデルについて：{warning}。</translation>
    </message>
    <message>
        <source>Accept</source>
        <translation>採用</translation>
    </message>
    <message>
        <source>Accept all sure suggestions</source>
        <translation>確信度の高い提案の一括採用</translation>
    </message>
    <message>
        <source>Accept all sure suggestions…</source>
        <translation>確信度の高い提案を一括採用…</translation>
    </message>
    <message>
        <source>Accept suggestion</source>
        <translation>提案を採用</translation>
    </message>
    <message>
        <source>Accept the document as shown, and mark it complete</source>
        <translation>文書を表示どおりに確定</translation>
    </message>
    <message>
        <source>Accepted {count:,}. Undo takes them all back.</source>
        <translation>{count:,} 件を採用しました。「元に戻す」でまとめて取り消せます。</translation>
    </message>
    <message>
        <source>Add a folder…</source>
        <translation>フォルダーを追加…</translation>
    </message>
    <message>
        <source>Add a model</source>
        <translation>モデルを追加</translation>
    </message>
    <message>
        <source>Add a set</source>
        <translation>セットを追加</translation>
    </message>
    <message>
        <source>Add an utterance</source>
        <translation>発話を追加</translation>
    </message>
    <message>
        <source>Add by name…</source>
        <translation>名前で追加…</translation>
    </message>
    <message>
        <source>Add files…</source>
        <translation>ファイル追加…</translation>
    </message>
    <message>
        <source>Add label</source>
        <translation>ラベルの追加</translation>
    </message>
    <message>
        <source>Add labels</source>
        <translation>ラベルの追加</translation>
    </message>
    <message>
        <source>Add n-grams over classes of words to the style model.</source>
        <translation>style モデルに、単語クラスの n-gram を加えます。</translation>
    </message>
    <message>
        <source>Add the model's suggestions for this view</source>
        <translation>このビューのモデルの提案も含める</translation>
    </message>
    <message>
        <source>Add…</source>
        <translation>追加…</translation>
    </message>
    <message>
        <source>After</source>
        <translation>後の文脈</translation>
    </message>
    <message>
        <source>After Build, this shows how well each way of making the model predicts your speech.</source>
        <translation>モデルを構築すると、手法ごとに発話をどれだけ予測できるかをここに表示します。</translation>
    </message>
    <message>
        <source>Against the reference, {rate:.0%} character error:</source>
        <translation>正解との比較（文字誤り率 {rate:.0%}）:</translation>
    </message>
    <message>
        <source>All</source>
        <translation>すべて</translation>
    </message>
    <message>
        <source>All files</source>
        <translation>すべてのファイル</translation>
    </message>
    <message>
        <source>All words of the utterance are right</source>
        <translation>発話の全単語を確認済みにする</translation>
    </message>
    <message>
        <source>Also cut where the topic model suggests a start.</source>
        <translation>話題モデルが提案する開始位置でも区切ります。</translation>
    </message>
    <message>
        <source>Alternative labels</source>
        <translation>ほかのラベル候補</translation>
    </message>
    <message>
        <source>Alternatives too</source>
        <translation>他の候補も</translation>
    </message>
    <message>
        <source>Alternatives, word by word</source>
        <translation>単語ごとのほかの候補</translation>
    </message>
    <message>
        <source>Always</source>
        <translation>常に使う</translation>
    </message>
    <message>
        <source>Amazon Transcribe JSON</source>
        <translation>Amazon Transcribe の JSON</translation>
    </message>
    <message>
        <source>AmiVoice JSON</source>
        <translation>AmiVoice の JSON</translation>
    </message>
    <message>
        <source>Among how many words the model hesitates, on average. Lower is better.</source>
        <translation>モデルが平均して何語の間で迷うかを表します。小さいほど良い値です。</translation>
    </message>
    <message>
        <source>An error rate, so lower is better. It needs a long stretch in which every turn is decided.</source>
        <translation>誤り率なので、低いほど良い値です。すべてのターンを判断した長い区間が必要です。</translation>
    </message>
    <message>
        <source>Annotate</source>
        <translation>アノテーション</translation>
    </message>
    <message>
        <source>Annotating</source>
        <translation>アノテーション</translation>
    </message>
    <message>
        <source>Annotator</source>
        <translation>作業者</translation>
    </message>
    <message>
        <source>Annotator's name</source>
        <translation>作業者名</translation>
    </message>
    <message>
        <source>Annotator's name…</source>
        <translation>作業者名…</translation>
    </message>
    <message>
        <source>Another from Hugging Face…</source>
        <translation>Hugging Face のほかのモデル…</translation>
    </message>
    <message>
        <source>Another speaker's name merges the two.</source>
        <translation>他の話者と同じ名前にすると、一人にまとまります。</translation>
    </message>
    <message>
        <source>Another window or command has just changed this utterance; look at it again.</source>
        <translation>この発話は別のウィンドウかコマンドで変更されました。もう一度確認してください。</translation>
    </message>
    <message>
        <source>Any label</source>
        <translation>すべてのラベル</translation>
    </message>
    <message>
        <source>Any state</source>
        <translation>すべての状態</translation>
    </message>
    <message>
        <source>Apply</source>
        <translation>適用</translation>
    </message>
    <message>
        <source>Around</source>
        <translation>およそ</translation>
    </message>
    <message>
        <source>Article</source>
        <translation>記事</translation>
    </message>
    <message>
        <source>Articles</source>
        <translation>記事</translation>
    </message>
    <message>
        <source>Articles are used whose cosine with the topic is higher.</source>
        <translation>話題とのコサイン類似度がこの値より高い記事を使います。</translation>
    </message>
    <message>
        <source>Articles for topic adaptation</source>
        <translation>話題適応に使う記事</translation>
    </message>
    <message>
        <source>Articles, of which those near each topic adapt the language model.</source>
        <translation>記事の集まり。各話題に近い記事で言語モデルを適応させます。</translation>
    </message>
    <message>
        <source>Articles…</source>
        <translation>記事…</translation>
    </message>
    <message>
        <source>As named in the file, or else you</source>
        <translation>ファイル内の名前（なければ自分）</translation>
    </message>
    <message>
        <source>As recorded</source>
        <translation>録音のまま</translation>
    </message>
    <message>
        <source>AssemblyAI JSON</source>
        <translation>AssemblyAI の JSON</translation>
    </message>
    <message>
        <source>Assign speakers from an RTTM file</source>
        <translation>RTTM ファイルから話者を割り当て</translation>
    </message>
    <message>
        <source>Assign speakers from an RTTM file…</source>
        <translation>RTTM ファイルから話者を割り当て…</translation>
    </message>
    <message>
        <source>Assume untagged words are outside</source>
        <translation>タグのない語を対象外とみなす</translation>
    </message>
    <message>
        <source>Attach a recording</source>
        <translation>録音の関連付け</translation>
    </message>
    <message>
        <source>Attach a recording to this document…</source>
        <translation>この文書に録音を関連付け…</translation>
    </message>
    <message>
        <source>Azure Speech JSON</source>
        <translation>Azure Speech の JSON</translation>
    </message>
    <message>
        <source>Back to the transcript</source>
        <translation>書き起こしに戻る</translation>
    </message>
    <message>
        <source>Back to unknown</source>
        <translation>不明に戻す</translation>
    </message>
    <message>
        <source>Back two seconds</source>
        <translation>2 秒戻る</translation>
    </message>
    <message>
        <source>Background texts</source>
        <translation>背景テキスト</translation>
    </message>
    <message>
        <source>Becomes</source>
        <translation>置換後</translation>
    </message>
    <message>
        <source>Before</source>
        <translation>前の文脈</translation>
    </message>
    <message>
        <source>Boundaries</source>
        <translation>境界</translation>
    </message>
    <message>
        <source>Build</source>
        <translation>構築</translation>
    </message>
    <message>
        <source>Build the language model</source>
        <translation>言語モデルを構築</translation>
    </message>
    <message>
        <source>Building…</source>
        <translation>構築中…</translation>
    </message>
    <message>
        <source>CHAT</source>
        <translation>CHAT</translation>
    </message>
    <message>
        <source>CSJ XML</source>
        <translation>CSJ XML</translation>
    </message>
    <message>
        <source>CSJ transcript</source>
        <translation>CSJ 転記テキスト</translation>
    </message>
    <message>
        <source>CSV</source>
        <translation>CSV</translation>
    </message>
    <message>
        <source>Calibration</source>
        <translation>確信度の較正</translation>
    </message>
    <message>
        <source>Call centre</source>
        <translation>コールセンター</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>キャンセル</translation>
    </message>
    <message>
        <source>Cancel training</source>
        <translation>学習を中止</translation>
    </message>
    <message>
        <source>Cancelled.</source>
        <translation>キャンセルしました。</translation>
    </message>
    <message>
        <source>Change label</source>
        <translation>ラベルの変更</translation>
    </message>
    <message>
        <source>Change the times</source>
        <translation>時刻の変更</translation>
    </message>
    <message>
        <source>Change…</source>
        <translation>変更…</translation>
    </message>
    <message>
        <source>Check</source>
        <translation>点検</translation>
    </message>
    <message>
        <source>Check again</source>
        <translation>再点検</translation>
    </message>
    <message>
        <source>Check decisions</source>
        <translation>判断を点検</translation>
    </message>
    <message>
        <source>Check the words</source>
        <translation>語の確認</translation>
    </message>
    <message>
        <source>Choose a cell of the matrix to see its examples. Enter or a double click opens one.</source>
        <translation>行列のセルを選ぶと、その例が表示されます。Enter かダブルクリックで開きます。</translation>
    </message>
    <message>
        <source>Choose a collection</source>
        <translation>テキスト集合の選択</translation>
    </message>
    <message>
        <source>Choose a file of articles. Each topic learns words from those that are like it.</source>
        <translation>記事のファイルを選んでください。話題ごとに、似た記事から語を学習します。</translation>
    </message>
    <message>
        <source>Choose a word</source>
        <translation>単語の選択</translation>
    </message>
    <message>
        <source>Choose layers</source>
        <translation>レイヤーの選択</translation>
    </message>
    <message>
        <source>Choose or type the right words…</source>
        <translation>正しい単語を選択または入力…</translation>
    </message>
    <message>
        <source>Choose the encoder</source>
        <translation>エンコーダーの選択</translation>
    </message>
    <message>
        <source>Choose the speaker, or type a new name</source>
        <translation>話者を選ぶか、新しい名前を入力</translation>
    </message>
    <message>
        <source>Choose, or type what was said for “{words}”</source>
        <translation>「{words}」の正しい単語を選択または入力</translation>
    </message>
    <message>
        <source>Choose…</source>
        <translation>選択…</translation>
    </message>
    <message>
        <source>Clean transcript, without fillers</source>
        <translation>フィラーを除いた書き起こし</translation>
    </message>
    <message>
        <source>Clear</source>
        <translation>消去</translation>
    </message>
    <message>
        <source>Click to mark the utterance complete, or no longer so</source>
        <translation>クリックで発話を確定／解除</translation>
    </message>
    <message>
        <source>Click to play, drag to select a stretch, turn the wheel to zoom</source>
        <translation>クリックで再生、ドラッグで区間を選択、ホイールで拡大・縮小</translation>
    </message>
    <message>
        <source>Close</source>
        <translation>閉じる</translation>
    </message>
    <message>
        <source>Close (Shift+F1)</source>
        <translation>閉じる (Shift+F1)</translation>
    </message>
    <message>
        <source>Close project</source>
        <translation>プロジェクトを閉じる</translation>
    </message>
    <message>
        <source>CoNLL, BILOU</source>
        <translation>CoNLL（BILOU）</translation>
    </message>
    <message>
        <source>CoNLL, IOB1</source>
        <translation>CoNLL（IOB1）</translation>
    </message>
    <message>
        <source>CoNLL, IOB2</source>
        <translation>CoNLL（IOB2）</translation>
    </message>
    <message>
        <source>CoNLL-U</source>
        <translation>CoNLL-U</translation>
    </message>
    <message>
        <source>Colour</source>
        <translation>色</translation>
    </message>
    <message>
        <source>Columns</source>
        <translation>列</translation>
    </message>
    <message>
        <source>Command palette…</source>
        <translation>コマンドパレット…</translation>
    </message>
    <message>
        <source>Common words</source>
        <translation>一般語</translation>
    </message>
    <message>
        <source>Compare the methods</source>
        <translation>手法を比較</translation>
    </message>
    <message>
        <source>Comparing methods</source>
        <translation>手法を比較中</translation>
    </message>
    <message>
        <source>Comparing turns</source>
        <translation>ターンを比較中</translation>
    </message>
    <message>
        <source>Comparing words</source>
        <translation>語を照合中</translation>
    </message>
    <message>
        <source>Comparison</source>
        <translation>比較</translation>
    </message>
    <message>
        <source>Complete document</source>
        <translation>文書の確定</translation>
    </message>
    <message>
        <source>Complete the utterance as shown</source>
        <translation>発話を表示どおりに確定</translation>
    </message>
    <message>
        <source>Complete utterance</source>
        <translation>発話の確定</translation>
    </message>
    <message>
        <source>Complete, or no longer complete</source>
        <translation>発話の確定／解除</translation>
    </message>
    <message>
        <source>Computing word vectors</source>
        <translation>単語ベクトルを計算中</translation>
    </message>
    <message>
        <source>Confidence</source>
        <translation>確信度</translation>
    </message>
    <message>
        <source>Confirm a word</source>
        <translation>単語の確認</translation>
    </message>
    <message>
        <source>Confirm the words</source>
        <translation>全単語の確認</translation>
    </message>
    <message>
        <source>Conflicts</source>
        <translation>不一致</translation>
    </message>
    <message>
        <source>Conflicts between annotators</source>
        <translation>作業者間の不一致</translation>
    </message>
    <message>
        <source>Confusion matrix</source>
        <translation>混同行列</translation>
    </message>
    <message>
        <source>Confusion network</source>
        <translation>コンフュージョンネットワーク</translation>
    </message>
    <message>
        <source>Confusions: decided in the rows, suggested in the columns</source>
        <translation>混同行列（行: 判断、列: 提案）</translation>
    </message>
    <message>
        <source>Constituent edges</source>
        <translation>構成要素の境界</translation>
    </message>
    <message>
        <source>Context</source>
        <translation>文脈</translation>
    </message>
    <message>
        <source>Continue</source>
        <translation>再開</translation>
    </message>
    <message>
        <source>Continue transcription</source>
        <translation>文字起こしを再開</translation>
    </message>
    <message>
        <source>Converting the model</source>
        <translation>モデルを変換中</translation>
    </message>
    <message>
        <source>Copy</source>
        <translation>コピー</translation>
    </message>
    <message>
        <source>Correct a word once, and the same correction is suggested wherever it fits.</source>
        <translation>一度修正すると、同じ誤りのある箇所に同じ修正を提案します。</translation>
    </message>
    <message>
        <source>Correct words</source>
        <translation>単語の修正</translation>
    </message>
    <message>
        <source>Corrected:</source>
        <translation>修正箇所:</translation>
    </message>
    <message>
        <source>Corrections</source>
        <translation>語の修正</translation>
    </message>
    <message>
        <source>Correct…</source>
        <translation>修正…</translation>
    </message>
    <message>
        <source>Count</source>
        <translation>頻度</translation>
    </message>
    <message>
        <source>Count the recogniser's errors</source>
        <translation>認識誤りを集計</translation>
    </message>
    <message>
        <source>Coverage</source>
        <translation>カバー率</translation>
    </message>
    <message>
        <source>Create</source>
        <translation>作成</translation>
    </message>
    <message>
        <source>Cross-validated by document (the Edit menu sets a document aside for testing)</source>
        <translation>文書単位の交差検証（「編集」メニューで文書をテスト用に指定できます）</translation>
    </message>
    <message>
        <source>Cross-validated over parts of the one document</source>
        <translation>1 つの文書を分割して交差検証</translation>
    </message>
    <message>
        <source>Curves</source>
        <translation>グラフ</translation>
    </message>
    <message>
        <source>Cut where similarity dips</source>
        <translation>類似度の谷で区切る</translation>
    </message>
    <message>
        <source>Cuts at a turn that is unlike the segment so far. It suits long turns only.</source>
        <translation>それまでの区間と似ていないターンで区切ります。ターンが長い場合に向いています。</translation>
    </message>
    <message>
        <source>Cuts at the deepest dips of the similarity curve.</source>
        <translation>類似度曲線の深い谷で区切ります。</translation>
    </message>
    <message>
        <source>Cutting words</source>
        <translation>単語に分割中</translation>
    </message>
    <message>
        <source>Cutting {name} at its pauses</source>
        <translation>{name} をポーズで区切っています</translation>
    </message>
    <message>
        <source>Darker words surprise the model more. It does not know those underlined in red.</source>
        <translation>色が濃い語ほどモデルにとって意外な語です。赤い下線は未知語です。</translation>
    </message>
    <message>
        <source>Date</source>
        <translation>日付</translation>
    </message>
    <message>
        <source>Decide some boundaries, and some places that are none, to see how well each method finds them.</source>
        <translation>境界である箇所とそうでない箇所をいくつか判断すると、各手法の精度が表示されます。</translation>
    </message>
    <message>
        <source>Decided</source>
        <translation>判断済み</translation>
    </message>
    <message>
        <source>Decides the random start of PLSA.</source>
        <translation>PLSA の初期値を決める乱数シード。</translation>
    </message>
    <message>
        <source>Decisions</source>
        <translation>判断数</translation>
    </message>
    <message>
        <source>Decisions learnt from</source>
        <translation>学習に使った判断の数</translation>
    </message>
    <message>
        <source>Decisions that the model disputes</source>
        <translation>モデルと食い違う判断</translation>
    </message>
    <message>
        <source>Deepgram JSON</source>
        <translation>Deepgram の JSON</translation>
    </message>
    <message>
        <source>Delete an utterance</source>
        <translation>発話の削除</translation>
    </message>
    <message>
        <source>Delete the utterance</source>
        <translation>発話を削除</translation>
    </message>
    <message>
        <source>Depth of the dip</source>
        <translation>谷の深さ</translation>
    </message>
    <message>
        <source>Detect</source>
        <translation>自動判定</translation>
    </message>
    <message>
        <source>Detected: {what}</source>
        <translation>自動判定: {what}</translation>
    </message>
    <message>
        <source>Diet minutes, JSON</source>
        <translation>国会会議録（JSON）</translation>
    </message>
    <message>
        <source>Diet minutes, text</source>
        <translation>国会会議録（テキスト）</translation>
    </message>
    <message>
        <source>Dismiss</source>
        <translation>閉じる</translation>
    </message>
    <message>
        <source>Document</source>
        <translation>文書</translation>
    </message>
    <message>
        <source>Documents</source>
        <translation>文書</translation>
    </message>
    <message>
        <source>Documents not complete on topics, whose segments may hold more starts: {0:,}.</source>
        <translation>話題が確定していない文書が {0:,} 件あります。その区間には、ほかにも話題の開始があるかもしれません。</translation>
    </message>
    <message>
        <source>Documents without a full stop, whose sentence ends stay unknown: {0:,}.</source>
        <translation>句点のない文書 {0:,} 件は、文末を不明のままにしました。</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>完了</translation>
    </message>
    <message>
        <source>Download</source>
        <translation>ダウンロード</translation>
    </message>
    <message>
        <source>Download {name} from huggingface.co? It is {size}, and is downloaded only once. It then runs on this computer: your recordings and text are sent nowhere.</source>
        <translation>{name} を huggingface.co からダウンロードしますか？ サイズは {size} で、ダウンロードは初回だけです。モデルはこのコンピューター上で動き、録音やテキストが外部に送られることはありません。</translation>
    </message>
    <message>
        <source>Download {size}</source>
        <translation>ダウンロード（{size}）</translation>
    </message>
    <message>
        <source>Downloading the model</source>
        <translation>モデルをダウンロード中</translation>
    </message>
    <message>
        <source>Downloading…</source>
        <translation>ダウンロード中…</translation>
    </message>
    <message>
        <source>Download…</source>
        <translation>ダウンロード…</translation>
    </message>
    <message>
        <source>Drag the threshold or a boundary. A double click adds or accepts one, and the wheel or Z zooms.</source>
        <translation>しきい値や境界はドラッグできます。ダブルクリックで境界を追加・採用し、ホイールか Z で拡大します。</translation>
    </message>
    <message>
        <source>Draw the learning curve</source>
        <translation>学習曲線を描く</translation>
    </message>
    <message>
        <source>Drop a recording, a transcript or a recogniser's output here, or</source>
        <translation>録音、書き起こし、認識結果をここにドロップ、または</translation>
    </message>
    <message>
        <source>Drop to open, import or transcribe.</source>
        <translation>ドロップすると、開く・取り込む・文字起こしのいずれかを行います。</translation>
    </message>
    <message>
        <source>ELAN</source>
        <translation>ELAN</translation>
    </message>
    <message>
        <source>ELAN tab-delimited text</source>
        <translation>ELAN タブ区切りテキスト</translation>
    </message>
    <message>
        <source>Each kind of boundary by itself</source>
        <translation>境界の種類ごとに判定</translation>
    </message>
    <message>
        <source>Each word by itself</source>
        <translation>単語ごとに判定</translation>
    </message>
    <message>
        <source>Each word, kept consistent</source>
        <translation>単語ごとに判定して整合させる</translation>
    </message>
    <message>
        <source>Edit</source>
        <translation>編集</translation>
    </message>
    <message>
        <source>Edit the utterance's text…</source>
        <translation>発話のテキストを編集…</translation>
    </message>
    <message>
        <source>Edit…</source>
        <translation>編集…</translation>
    </message>
    <message>
        <source>Encoding</source>
        <translation>文字コード</translation>
    </message>
    <message>
        <source>End</source>
        <translation>終了</translation>
    </message>
    <message>
        <source>End earlier</source>
        <translation>終了を早める</translation>
    </message>
    <message>
        <source>End later</source>
        <translation>終了を遅らせる</translation>
    </message>
    <message>
        <source>English</source>
        <translation>英語</translation>
    </message>
    <message>
        <source>Entities</source>
        <translation>固有表現</translation>
    </message>
    <message>
        <source>Estimate the interpolation weight of the articles, in place of 0.15.</source>
        <translation>記事の補間重みを 0.15 に固定せず推定します。</translation>
    </message>
    <message>
        <source>Evaluate again</source>
        <translation>再評価</translation>
    </message>
    <message>
        <source>Evaluation</source>
        <translation>評価</translation>
    </message>
    <message>
        <source>Every posterior in the lattice is 1, so only its acoustic scores were used.</source>
        <translation>ラティスの事後確率がすべて 1 なので、音響スコアだけを使いました。</translation>
    </message>
    <message>
        <source>Every style was read as speech: {0}. --tier NAME chooses among them.</source>
        <translation>すべてのスタイルを発話として読みました: {0}。--tier 名前 で選べます。</translation>
    </message>
    <message>
        <source>Examples</source>
        <translation>事例</translation>
    </message>
    <message>
        <source>Excel workbook</source>
        <translation>Excel ブック</translation>
    </message>
    <message>
        <source>Export</source>
        <translation>書き出し</translation>
    </message>
    <message>
        <source>Export as HTML</source>
        <translation>HTML で書き出し</translation>
    </message>
    <message>
        <source>Export as HTML…</source>
        <translation>HTML で書き出す…</translation>
    </message>
    <message>
        <source>Export the model</source>
        <translation>モデルの書き出し</translation>
    </message>
    <message>
        <source>Export the model…</source>
        <translation>モデルを書き出す…</translation>
    </message>
    <message>
        <source>Export…</source>
        <translation>書き出し…</translation>
    </message>
    <message>
        <source>Extend the selection by a character</source>
        <translation>選択範囲を文字単位で広げる</translation>
    </message>
    <message>
        <source>Extend the selection by a word</source>
        <translation>選択範囲を単語単位で広げる</translation>
    </message>
    <message>
        <source>F on held-out</source>
        <translation>テスト F 値</translation>
    </message>
    <message>
        <source>F {score:.2f} on held-out documents</source>
        <translation>評価用文書での F 値 {score:.2f}</translation>
    </message>
    <message>
        <source>Faster</source>
        <translation>再生を速く</translation>
    </message>
    <message>
        <source>Features</source>
        <translation>素性</translation>
    </message>
    <message>
        <source>File</source>
        <translation>ファイル</translation>
    </message>
    <message>
        <source>Files</source>
        <translation>ファイル</translation>
    </message>
    <message>
        <source>Files of &amp;type:</source>
        <translation>ファイルの種類(&amp;T):</translation>
    </message>
    <message>
        <source>Filler, or no filler</source>
        <translation>フィラーに指定／解除</translation>
    </message>
    <message>
        <source>Fillers</source>
        <translation>フィラー</translation>
    </message>
    <message>
        <source>Fillers by context</source>
        <translation>フィラーを文脈から予測</translation>
    </message>
    <message>
        <source>Fillers by context, and words after them</source>
        <translation>フィラーと後続の単語を文脈から予測</translation>
    </message>
    <message>
        <source>Fillers by frequency</source>
        <translation>フィラーを頻度で予測</translation>
    </message>
    <message>
        <source>Fillers by speaker</source>
        <translation>話者別のフィラー</translation>
    </message>
    <message>
        <source>Filter documents</source>
        <translation>文書を絞り込む</translation>
    </message>
    <message>
        <source>Filters</source>
        <translation>絞り込み</translation>
    </message>
    <message>
        <source>Find</source>
        <translation>検索する文字列</translation>
    </message>
    <message>
        <source>Find a label…</source>
        <translation>ラベルを検索…</translation>
    </message>
    <message>
        <source>Find and replace</source>
        <translation>検索と置換</translation>
    </message>
    <message>
        <source>Find and replace…</source>
        <translation>検索と置換…</translation>
    </message>
    <message>
        <source>Find the recording</source>
        <translation>録音の場所を指定</translation>
    </message>
    <message>
        <source>Find the recording…</source>
        <translation>録音の場所を指定…</translation>
    </message>
    <message>
        <source>Finding articles…</source>
        <translation>記事を検索中…</translation>
    </message>
    <message>
        <source>Finding the nearest back-off model</source>
        <translation>バックオフモデルで近似中</translation>
    </message>
    <message>
        <source>Finding the times of {name}</source>
        <translation>{name} に時刻を付けています</translation>
    </message>
    <message>
        <source>Finding the topics…</source>
        <translation>話題を推定中…</translation>
    </message>
    <message>
        <source>Finding topics</source>
        <translation>話題を推定中</translation>
    </message>
    <message>
        <source>First add written text on your subject, if you have any. Then press Build.</source>
        <translation>同じ分野の文章があれば先に追加し、「構築」を押してください。</translation>
    </message>
    <message>
        <source>Fit the weight</source>
        <translation>重みを推定</translation>
    </message>
    <message>
        <source>Fitting weights</source>
        <translation>重みを推定中</translation>
    </message>
    <message>
        <source>Flag</source>
        <translation>フラグ</translation>
    </message>
    <message>
        <source>Flag the utterance, or take the flag away</source>
        <translation>発話にフラグを付ける／外す</translation>
    </message>
    <message>
        <source>Flagged utterances</source>
        <translation>フラグ付きの発話</translation>
    </message>
    <message>
        <source>For {0:,} words, Julius must be built with --enable-words-int.</source>
        <translation>{0:,} 語を扱うには、Julius を --enable-words-int 付きでビルドする必要があります。</translation>
    </message>
    <message>
        <source>Forget the term list</source>
        <translation>用語リストを破棄</translation>
    </message>
    <message>
        <source>Format</source>
        <translation>形式</translation>
    </message>
    <message>
        <source>Forward two seconds</source>
        <translation>2 秒進む</translation>
    </message>
    <message>
        <source>Found</source>
        <translation>一致</translation>
    </message>
    <message>
        <source>Fragments</source>
        <translation>語断片</translation>
    </message>
    <message>
        <source>Give the utterance the selected stretch</source>
        <translation>選択区間をこの発話の時刻にする</translation>
    </message>
    <message>
        <source>Go</source>
        <translation>移動</translation>
    </message>
    <message>
        <source>Go back to this model</source>
        <translation>このモデルに戻す</translation>
    </message>
    <message>
        <source>Google Speech-to-Text JSON</source>
        <translation>Google Speech-to-Text の JSON</translation>
    </message>
    <message>
        <source>HTK lattice</source>
        <translation>HTK ラティス</translation>
    </message>
    <message>
        <source>Help</source>
        <translation>ヘルプ</translation>
    </message>
    <message>
        <source>Hide</source>
        <translation>隠す</translation>
    </message>
    <message>
        <source>Hide fillers</source>
        <translation>フィラーを隠す</translation>
    </message>
    <message>
        <source>Highest confidence</source>
        <translation>確信度の上限</translation>
    </message>
    <message>
        <source>History</source>
        <translation>履歴</translation>
    </message>
    <message>
        <source>Holds everything, also what is unknown.</source>
        <translation>「不明」を含め、すべての情報を保持します。</translation>
    </message>
    <message>
        <source>Holds: {things}.</source>
        <translation>保持する情報: {things}</translation>
    </message>
    <message>
        <source>How many segments, or how long</source>
        <translation>区間の数または長さ</translation>
    </message>
    <message>
        <source>Hugging Face tokens and tags</source>
        <translation>Hugging Face 用のトークンとタグ</translation>
    </message>
    <message>
        <source>IREX</source>
        <translation>IREX</translation>
    </message>
    <message>
        <source>If it is right, press Enter or double-click it. X rejects it. Either way the model learns at once.</source>
        <translation>正しければ Enter かダブルクリックで採用し、違えば X で却下します。どちらでもモデルはすぐに学習します。</translation>
    </message>
    <message>
        <source>Import</source>
        <translation>取り込み</translation>
    </message>
    <message>
        <source>Import a folder…</source>
        <translation>フォルダを取り込む…</translation>
    </message>
    <message>
        <source>Import a term list</source>
        <translation>用語リストの取り込み</translation>
    </message>
    <message>
        <source>Import a term list…</source>
        <translation>用語リストを取り込む…</translation>
    </message>
    <message>
        <source>Import a transcript first, or open the call-centre sample.</source>
        <translation>先に書き起こしを取り込むか、コールセンターのサンプルを開いてください。</translation>
    </message>
    <message>
        <source>Import {0}</source>
        <translation>{0} の取り込み</translation>
    </message>
    <message>
        <source>Imported {count} files.</source>
        <translation>{count} 個のファイルを取り込みました。</translation>
    </message>
    <message>
        <source>Import…</source>
        <translation>取り込み…</translation>
    </message>
    <message>
        <source>In no turn, or without times: {0:,}.</source>
        <translation>どの話者区間にも入らない、または時刻のない発話: {0:,}。</translation>
    </message>
    <message>
        <source>In the folder</source>
        <translation>保存先</translation>
    </message>
    <message>
        <source>Inflection</source>
        <translation>活用</translation>
    </message>
    <message>
        <source>Is “{words}” anything? Choose its label, or 0 for no.</source>
        <translation>「{words}」は何かに当たりますか？ ラベルを選ぶか、違えば 0 を押します。</translation>
    </message>
    <message>
        <source>Is “{words}” right? Enter confirms it, E corrects it.</source>
        <translation>「{words}」で正しいですか？ Enter で確定、E で修正します。</translation>
    </message>
    <message>
        <source>Is “{words}” {label}? Enter, X, or another key.</source>
        <translation>「{words}」は {label} ですか？ Enter、X、または別のキーで答えます。</translation>
    </message>
    <message>
        <source>It goes on from where it stopped.</source>
        <translation>止まったところから続けます。</translation>
    </message>
    <message>
        <source>It has utterances already. Recording → Transcribe this recording redoes it.</source>
        <translation>すでに発話があります。やり直すには「録音 → この録音を文字起こし」を使ってください。</translation>
    </message>
    <message>
        <source>It is right</source>
        <translation>このままで正しい</translation>
    </message>
    <message>
        <source>JSON Lines</source>
        <translation>JSON Lines</translation>
    </message>
    <message>
        <source>Japanese</source>
        <translation>日本語</translation>
    </message>
    <message>
        <source>Join</source>
        <translation>結合</translation>
    </message>
    <message>
        <source>Join similar turns</source>
        <translation>似たターンをつなぐ</translation>
    </message>
    <message>
        <source>Join utterances</source>
        <translation>発話の結合</translation>
    </message>
    <message>
        <source>Join with the next utterance</source>
        <translation>次の発話と結合</translation>
    </message>
    <message>
        <source>Julius counts time from the start of each stretch; the stretches were laid end to end.</source>
        <translation>Julius の時刻は区間ごとに 0 から始まるため、区間を順につなげました。</translation>
    </message>
    <message>
        <source>Julius log</source>
        <translation>Julius ログ</translation>
    </message>
    <message>
        <source>Julius module output</source>
        <translation>Julius モジュール出力</translation>
    </message>
    <message>
        <source>KNP</source>
        <translation>KNP</translation>
    </message>
    <message>
        <source>Kaldi N-best</source>
        <translation>Kaldi N-best</translation>
    </message>
    <message>
        <source>Kaldi lattice</source>
        <translation>Kaldi ラティス</translation>
    </message>
    <message>
        <source>Kaldi sausage</source>
        <translation>Kaldi ソーセージ</translation>
    </message>
    <message>
        <source>Kaldi text</source>
        <translation>Kaldi テキスト</translation>
    </message>
    <message>
        <source>Kept in {path}</source>
        <translation>保存先：{path}</translation>
    </message>
    <message>
        <source>Kept the speaker that they had: {0:,}.</source>
        <translation>元の話者のままにした発話: {0:,}。</translation>
    </message>
    <message>
        <source>Kept, since you have worked on them: {count}.</source>
        <translation>手を入れた発話 {count} 件はそのまま残しました。</translation>
    </message>
    <message>
        <source>Key</source>
        <translation>キー</translation>
    </message>
    <message>
        <source>Keys</source>
        <translation>キーの一覧</translation>
    </message>
    <message>
        <source>Keys that work now</source>
        <translation>いま使えるキー</translation>
    </message>
    <message>
        <source>Kind</source>
        <translation>種類</translation>
    </message>
    <message>
        <source>KyTea partial annotation</source>
        <translation>KyTea 部分的アノテーション</translation>
    </message>
    <message>
        <source>KyTea-style word/LABEL-B</source>
        <translation>KyTea 形式（単語/LABEL-B）</translation>
    </message>
    <message>
        <source>Label</source>
        <translation>ラベル</translation>
    </message>
    <message>
        <source>Label Studio</source>
        <translation>Label Studio</translation>
    </message>
    <message>
        <source>Labels</source>
        <translation>ラベル</translation>
    </message>
    <message>
        <source>Labels…</source>
        <translation>ラベル…</translation>
    </message>
    <message>
        <source>Language</source>
        <translation>言語</translation>
    </message>
    <message>
        <source>Language model</source>
        <translation>言語モデル</translation>
    </message>
    <message>
        <source>Language: as the system</source>
        <translation>言語: システムに従う</translation>
    </message>
    <message>
        <source>Layers</source>
        <translation>レイヤー</translation>
    </message>
    <message>
        <source>Learn again</source>
        <translation>学習を再開</translation>
    </message>
    <message>
        <source>Learn from my marks</source>
        <translation>付けた印から学習</translation>
    </message>
    <message>
        <source>Learning curve</source>
        <translation>学習曲線</translation>
    </message>
    <message>
        <source>Least similarity</source>
        <translation>類似度の下限</translation>
    </message>
    <message>
        <source>Leave a note…</source>
        <translation>メモを残す…</translation>
    </message>
    <message>
        <source>Leave it</source>
        <translation>ここでやめる</translation>
    </message>
    <message>
        <source>Leave out</source>
        <translation>除外する話者</translation>
    </message>
    <message>
        <source>Leave this speaker out, or take them back</source>
        <translation>この話者を除外／解除</translation>
    </message>
    <message>
        <source>Left out of the dictionary for want of a reading: {0} word(s), such as {1}.</source>
        <translation>読みがないため辞書に入れなかった語が {0} 語あります（{1} など）。</translation>
    </message>
    <message>
        <source>Left out {0:,} with a noise or a tag but no word.</source>
        <translation>雑音やタグだけで単語のない発話 {0:,} 件を除きました。</translation>
    </message>
    <message>
        <source>Left out {0:,}: {1}.</source>
        <translation>{0:,} 件を除きました。理由: {1:t}。</translation>
    </message>
    <message>
        <source>Let features look past fillers and fragments, as if they were not there.</source>
        <translation>フィラーと語断片を読み飛ばして素性を作ります。</translation>
    </message>
    <message>
        <source>Let the method choose the number of segments</source>
        <translation>区間数を自動で決める</translation>
    </message>
    <message>
        <source>Like your decisions</source>
        <translation>似ている判断例</translation>
    </message>
    <message>
        <source>Line {0}: the empty word wins every slot although Julius heard a sentence, so the {1:.3f} that it has throughout was taken off.</source>
        <translation>{0} 行目: Julius は文を認識していますが、どのスロットでも空語が 1 位なので、空語が一律に持つ {1:.3f} を差し引きました。</translation>
    </message>
    <message>
        <source>Lines that may begin with a name, but stayed text: {0:,}, the first on line {1}.</source>
        <translation>名前で始まるかもしれませんが、本文のままにした行: {0:,}（最初は {1} 行目）。</translation>
    </message>
    <message>
        <source>Look for clause ends only at the edges of constituents.</source>
        <translation>節境界の候補を構成素の端に限ります。</translation>
    </message>
    <message>
        <source>Looking up {name}…</source>
        <translation>{name} を確認しています…</translation>
    </message>
    <message>
        <source>Looking…</source>
        <translation>検索中…</translation>
    </message>
    <message>
        <source>Loop</source>
        <translation>ループ</translation>
    </message>
    <message>
        <source>Lower panels</source>
        <translation>下部パネル</translation>
    </message>
    <message>
        <source>Lower the threshold</source>
        <translation>しきい値を下げる</translation>
    </message>
    <message>
        <source>Lowest confidence</source>
        <translation>確信度の下限</translation>
    </message>
    <message>
        <source>MIT licence</source>
        <translation>MIT ライセンス</translation>
    </message>
    <message>
        <source>Makes suggestions better in every view, for some processor time. It runs on this computer.</source>
        <translation>計算時間は増えますが、どのビューでも提案の精度が上がります。このコンピューター上で動きます。</translation>
    </message>
    <message>
        <source>Many lines seem to carry {0}, which stayed in the text.</source>
        <translation>多くの行に{0:t}があるようですが、本文に残しました。</translation>
    </message>
    <message>
        <source>Mark a few things that you are sure of. Suggestions appear at once, dashed.</source>
        <translation>確信のある箇所にいくつかマークを付けると、すぐに提案が破線で表示されます。</translation>
    </message>
    <message>
        <source>Mark a filler</source>
        <translation>フィラーの指定</translation>
    </message>
    <message>
        <source>Mark as</source>
        <translation>付けるマーク</translation>
    </message>
    <message>
        <source>Mark as {label}</source>
        <translation>「{label}」にする</translation>
    </message>
    <message>
        <source>Mark every occurrence</source>
        <translation>マークの一括付与</translation>
    </message>
    <message>
        <source>Mark every occurrence…</source>
        <translation>すべての出現箇所をマーク…</translation>
    </message>
    <message>
        <source>Mark fillers (optional)</source>
        <translation>フィラーの指定（任意）</translation>
    </message>
    <message>
        <source>Mark only what you are sure of. A model learns behind you and proposes the rest.</source>
        <translation>確信のある箇所にだけマークを付ければ、モデルが裏で学習し、残りを提案します。</translation>
    </message>
    <message>
        <source>Mark some fillers with F, and their rates appear here.</source>
        <translation>F でフィラーにマークを付けると、ここに出現率が表示されます。</translation>
    </message>
    <message>
        <source>Mark the ticked as</source>
        <translation>チェックした箇所のマーク</translation>
    </message>
    <message>
        <source>Mark {count:,}</source>
        <translation>{count:,} 件に適用</translation>
    </message>
    <message>
        <source>Marked {count:,}. Undo takes them all back.</source>
        <translation>{count:,} 件にマークを付けました。「元に戻す」でまとめて取り消せます。</translation>
    </message>
    <message>
        <source>Marks</source>
        <translation>マーク</translation>
    </message>
    <message>
        <source>Match case</source>
        <translation>大文字と小文字を区別</translation>
    </message>
    <message>
        <source>Meaning</source>
        <translation>説明</translation>
    </message>
    <message>
        <source>Measured on {text}.</source>
        <translation>評価データ: {text}。</translation>
    </message>
    <message>
        <source>Measuring</source>
        <translation>測定中</translation>
    </message>
    <message>
        <source>Measuring…</source>
        <translation>測定中…</translation>
    </message>
    <message>
        <source>Merge into…</source>
        <translation>統合…</translation>
    </message>
    <message>
        <source>Merge labels</source>
        <translation>ラベルの統合</translation>
    </message>
    <message>
        <source>Merge {name} into…</source>
        <translation>{name} の統合先…</translation>
    </message>
    <message>
        <source>Method</source>
        <translation>手法</translation>
    </message>
    <message>
        <source>Methods</source>
        <translation>手法</translation>
    </message>
    <message>
        <source>Minutes a segment</source>
        <translation>区間の長さ（分）</translation>
    </message>
    <message>
        <source>Minutes of speech: {0:,.1f}.</source>
        <translation>音声は {0:,.1f} 分です。</translation>
    </message>
    <message>
        <source>Model</source>
        <translation>モデル</translation>
    </message>
    <message>
        <source>Model settings</source>
        <translation>モデルの設定</translation>
    </message>
    <message>
        <source>Model settings…</source>
        <translation>モデルの設定…</translation>
    </message>
    <message>
        <source>Money</source>
        <translation>金額</translation>
    </message>
    <message>
        <source>More…</source>
        <translation>その他…</translation>
    </message>
    <message>
        <source>Move a boundary</source>
        <translation>境界の移動</translation>
    </message>
    <message>
        <source>Move the boundary down</source>
        <translation>境界を下へ移動</translation>
    </message>
    <message>
        <source>Move the boundary up</source>
        <translation>境界を上へ移動</translation>
    </message>
    <message>
        <source>Moving</source>
        <translation>カーソル移動</translation>
    </message>
    <message>
        <source>My corpus</source>
        <translation>マイコーパス</translation>
    </message>
    <message>
        <source>N goes to the words most likely to be wrong.</source>
        <translation>N で、誤りの可能性が高い語から順に移動します。</translation>
    </message>
    <message>
        <source>N goes to where your answer helps the model most.</source>
        <translation>N で学習に最も役立つ箇所へ</translation>
    </message>
    <message>
        <source>N-best list with scores</source>
        <translation>スコア付き N-best リスト</translation>
    </message>
    <message>
        <source>NIST CTM</source>
        <translation>NIST CTM</translation>
    </message>
    <message>
        <source>NIST STM</source>
        <translation>NIST STM</translation>
    </message>
    <message>
        <source>NIST trn</source>
        <translation>NIST trn</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>名前</translation>
    </message>
    <message>
        <source>Name the clause</source>
        <translation>節ラベルの入力</translation>
    </message>
    <message>
        <source>Name the clause…</source>
        <translation>節ラベルを付ける…</translation>
    </message>
    <message>
        <source>Name the corpus's new folder</source>
        <translation>コーパスを入れる新しいフォルダーの名前</translation>
    </message>
    <message>
        <source>Name the segment</source>
        <translation>区間名の入力</translation>
    </message>
    <message>
        <source>Name the segment…</source>
        <translation>区間に名前を付ける…</translation>
    </message>
    <message>
        <source>Network</source>
        <translation>ネットワーク</translation>
    </message>
    <message>
        <source>Never</source>
        <translation>使わない</translation>
    </message>
    <message>
        <source>New label “{name}”</source>
        <translation>新しいラベル「{name}」</translation>
    </message>
    <message>
        <source>New label…</source>
        <translation>新しいラベル…</translation>
    </message>
    <message>
        <source>New name</source>
        <translation>新しい名前</translation>
    </message>
    <message>
        <source>New project</source>
        <translation>新規プロジェクト</translation>
    </message>
    <message>
        <source>New project…</source>
        <translation>新規プロジェクト…</translation>
    </message>
    <message>
        <source>New word</source>
        <translation>追加語</translation>
    </message>
    <message>
        <source>New words</source>
        <translation>追加語</translation>
    </message>
    <message>
        <source>Next</source>
        <translation>次へ</translation>
    </message>
    <message>
        <source>Next alternative</source>
        <translation>次の候補</translation>
    </message>
    <message>
        <source>Next document</source>
        <translation>次の文書</translation>
    </message>
    <message>
        <source>Next slot of the network</source>
        <translation>ネットワークの次のスロット</translation>
    </message>
    <message>
        <source>Next suggestion</source>
        <translation>次の提案</translation>
    </message>
    <message>
        <source>Next thing worth doing</source>
        <translation>次に判断すべき箇所</translation>
    </message>
    <message>
        <source>Next to do</source>
        <translation>次の作業</translation>
    </message>
    <message>
        <source>Next uncertain word</source>
        <translation>次の不確かな語</translation>
    </message>
    <message>
        <source>No</source>
        <translation>いいえ</translation>
    </message>
    <message>
        <source>No article was chosen for {0} segment(s), so the model there is the base.</source>
        <translation>記事が選ばれなかった区間が {0} 件あり、そこではベースのモデルのままです。</translation>
    </message>
    <message>
        <source>No conflict is open.</source>
        <translation>未解決の不一致はありません。</translation>
    </message>
    <message>
        <source>No conflicts. To compare with a colleague, import their export or project under their name.</source>
        <translation>不一致はありません。ほかの作業者と比べるには、その人の書き出しファイルかプロジェクトを、その人の名前で取り込みます。</translation>
    </message>
    <message>
        <source>No header names the text, so the columns were taken as {0} and the first row as an utterance.</source>
        <translation>テキストの列を示す見出しがないため、列を {0} とみなし、先頭行も発話として読みました。</translation>
    </message>
    <message>
        <source>No header names the text, so the columns were taken as {0}.</source>
        <translation>テキストの列を示す見出しがないため、列を {0} とみなしました。</translation>
    </message>
    <message>
        <source>No labels yet. Double-click a word or press L to name the first, or pick a set under Edit.</source>
        <translation>ラベルはまだありません。単語をダブルクリックするか L を押して最初のラベルを作るか、「編集」でセットを選びます。</translation>
    </message>
    <message>
        <source>No model has been trained in full yet.</source>
        <translation>全体を学習したモデルはまだありません。</translation>
    </message>
    <message>
        <source>No more suggestions that way in this document.</source>
        <translation>この文書には、その方向にもう提案がありません。</translation>
    </message>
    <message>
        <source>No more uncertain words that way in this document.</source>
        <translation>この文書のその方向には、もう不確かな語がありません。</translation>
    </message>
    <message>
        <source>No other word here is likely to be wrong.</source>
        <translation>誤りらしい語は、この付近にはもうありません。</translation>
    </message>
    <message>
        <source>No speaker</source>
        <translation>話者なし</translation>
    </message>
    <message>
        <source>No speech was found.</source>
        <translation>音声は見つかりませんでした。</translation>
    </message>
    <message>
        <source>No two annotators have decided the same place.</source>
        <translation>複数の作業者が判断した箇所はありません。</translation>
    </message>
    <message>
        <source>No uncertain word up to here. Press again to look further.</source>
        <translation>ここまでに不確かな語はありません。もう一度押すと先を探します。</translation>
    </message>
    <message>
        <source>No utterances yet. To add one, drag over the waveform and double-click the stretch.</source>
        <translation>発話はまだありません。波形をドラッグして区間を選び、ダブルクリックすると追加できます。</translation>
    </message>
    <message>
        <source>No word is confirmed or corrected yet, so the model can add little to the recogniser.</source>
        <translation>確定・修正された語がまだないため、認識結果をほとんど改善できません。</translation>
    </message>
    <message>
        <source>No written base was given, so this is a model of the spoken text alone.</source>
        <translation>書き言葉ベースが未指定のため、話し言葉だけのモデルです。</translation>
    </message>
    <message>
        <source>No written base was given, so {0}</source>
        <translation>書き言葉のベースが指定されていないため、{0:t}</translation>
    </message>
    <message>
        <source>No, thanks</source>
        <translation>使わない</translation>
    </message>
    <message>
        <source>None</source>
        <translation>なし</translation>
    </message>
    <message>
        <source>None under the cursor.</source>
        <translation>カーソル位置にはありません。</translation>
    </message>
    <message>
        <source>None yet, or those in my files</source>
        <translation>指定しない（ファイル内のラベルを使う）</translation>
    </message>
    <message>
        <source>None yet. The ! key flags an utterance.</source>
        <translation>まだありません。! キーで発話にフラグを付けられます。</translation>
    </message>
    <message>
        <source>None: do not suggest them</source>
        <translation>なし（固有表現として提案しない）</translation>
    </message>
    <message>
        <source>Not complete on fillers, so some may remain: {0:,}.</source>
        <translation>フィラーが確定していない発話が {0:,} 件あり、フィラーが残っているかもしれません。</translation>
    </message>
    <message>
        <source>Not here</source>
        <translation>ここでは始まらない</translation>
    </message>
    <message>
        <source>Not imported: {count} of {total}.</source>
        <translation>{total} 件のうち {count} 件は取り込めませんでした。</translation>
    </message>
    <message>
        <source>Not now</source>
        <translation>あとで</translation>
    </message>
    <message>
        <source>Not read: {0}.</source>
        <translation>読まなかったもの: {0:t}。</translation>
    </message>
    <message>
        <source>Note</source>
        <translation>メモ</translation>
    </message>
    <message>
        <source>Nothing found.</source>
        <translation>見つかりませんでした。</translation>
    </message>
    <message>
        <source>Nothing here (0)</source>
        <translation>該当なし (0)</translation>
    </message>
    <message>
        <source>Nothing new was heard.</source>
        <translation>新しく認識された音声はありません。</translation>
    </message>
    <message>
        <source>Nothing new: every utterance ({0:,}) is already in the project.</source>
        <translation>新しい発話はありません。{0:,} 件すべてがすでにプロジェクトにあります。</translation>
    </message>
    <message>
        <source>Nothing yet. The call-centre sample is a good first look.</source>
        <translation>まだありません。まずはコールセンターのサンプルをお試しください。</translation>
    </message>
    <message>
        <source>Nothing: delete it</source>
        <translation>空欄なら削除</translation>
    </message>
    <message>
        <source>Numeric, such as an amount or a date</source>
        <translation>数値表現（金額や日付など）</translation>
    </message>
    <message>
        <source>OK</source>
        <translation>OK</translation>
    </message>
    <message>
        <source>Occurrences</source>
        <translation>該当箇所</translation>
    </message>
    <message>
        <source>Occurrences replaced: {count:,}.</source>
        <translation>{count:,} 箇所を置換しました。</translation>
    </message>
    <message>
        <source>On the recogniser's output: word error {word_error:.1%}, character error {character_error:.1%}, span F {f1:.2f}, word-level F {word_f1:.2f}.</source>
        <translation>認識結果での評価: 単語誤り率 {word_error:.1%}、文字誤り率 {character_error:.1%}、スパン単位の F 値 {f1:.2f}、単語単位の F 値 {word_f1:.2f}。</translation>
    </message>
    <message>
        <source>One character</source>
        <translation>1 文字を選択</translation>
    </message>
    <message>
        <source>Only cut it at its pauses, so that I can type it. No model is needed.</source>
        <translation>ポーズで区切るだけにして、自分で入力する（モデル不要）</translation>
    </message>
    <message>
        <source>Only the sheet '{0}' was read, of {1}; choose others as tiers.</source>
        <translation>シート {1} のうち '{0}' だけを読みました。ほかのシートは注釈層として選べます。</translation>
    </message>
    <message>
        <source>Only utterances whose words are all confirmed</source>
        <translation>全単語が確認済みの発話のみ</translation>
    </message>
    <message>
        <source>Open a sample</source>
        <translation>サンプルを開く</translation>
    </message>
    <message>
        <source>Open a transcript…</source>
        <translation>書き起こしを開く…</translation>
    </message>
    <message>
        <source>Open it</source>
        <translation>既存のコピーを開く</translation>
    </message>
    <message>
        <source>Open project</source>
        <translation>プロジェクトを開く</translation>
    </message>
    <message>
        <source>Open project…</source>
        <translation>プロジェクトを開く…</translation>
    </message>
    <message>
        <source>Or drop a recording, a transcript, a recogniser's output or a project on this window.</source>
        <translation>録音、書き起こし、認識結果、プロジェクトをこのウィンドウにドロップすることもできます。</translation>
    </message>
    <message>
        <source>Organisation</source>
        <translation>組織名</translation>
    </message>
    <message>
        <source>Other missing recordings found in that folder: {count:,}.</source>
        <translation>同じフォルダーで、ほかに {count:,} 件の録音が見つかりました。</translation>
    </message>
    <message>
        <source>Others…</source>
        <translation>ほかのモデル…</translation>
    </message>
    <message>
        <source>Outside</source>
        <translation>対象外</translation>
    </message>
    <message>
        <source>Over time instead of turns</source>
        <translation>横軸を時間にする</translation>
    </message>
    <message>
        <source>Overlay</source>
        <translation>重ねて表示</translation>
    </message>
    <message>
        <source>Pause</source>
        <translation>一時停止</translation>
    </message>
    <message>
        <source>Pause or resume</source>
        <translation>一時停止／再開</translation>
    </message>
    <message>
        <source>Pause transcription</source>
        <translation>文字起こしを一時停止</translation>
    </message>
    <message>
        <source>Pauses</source>
        <translation>ポーズ</translation>
    </message>
    <message>
        <source>Percentage</source>
        <translation>割合</translation>
    </message>
    <message>
        <source>Perplexity</source>
        <translation>パープレキシティ</translation>
    </message>
    <message>
        <source>Person</source>
        <translation>人名</translation>
    </message>
    <message>
        <source>Place name</source>
        <translation>地名</translation>
    </message>
    <message>
        <source>Places where the times start again, as if another recording or a new window of audio began: {0:,}.</source>
        <translation>別の録音や次の音声区間が始まったかのように、時刻が先頭に戻っている箇所：{0:,}。</translation>
    </message>
    <message>
        <source>Plain mixture</source>
        <translation>単純な混合</translation>
    </message>
    <message>
        <source>Plain text</source>
        <translation>プレーンテキスト</translation>
    </message>
    <message>
        <source>Play</source>
        <translation>再生</translation>
    </message>
    <message>
        <source>Play on from here</source>
        <translation>ここから連続再生</translation>
    </message>
    <message>
        <source>Play the selected words</source>
        <translation>選択範囲を再生</translation>
    </message>
    <message>
        <source>Play the utterance, or stop</source>
        <translation>発話を再生／停止</translation>
    </message>
    <message>
        <source>Praat TextGrid</source>
        <translation>Praat TextGrid</translation>
    </message>
    <message>
        <source>Precision</source>
        <translation>適合率</translation>
    </message>
    <message>
        <source>Predicting</source>
        <translation>予測中</translation>
    </message>
    <message>
        <source>Preparing</source>
        <translation>準備中</translation>
    </message>
    <message>
        <source>Press Build to make it.</source>
        <translation>「構築」を押してください。</translation>
    </message>
    <message>
        <source>Pretrained encoder</source>
        <translation>事前学習エンコーダー</translation>
    </message>
    <message>
        <source>Pretrained models</source>
        <translation>事前学習モデル</translation>
    </message>
    <message>
        <source>Pretrained models…</source>
        <translation>事前学習モデル…</translation>
    </message>
    <message>
        <source>Preview</source>
        <translation>プレビュー</translation>
    </message>
    <message>
        <source>Previous alternative</source>
        <translation>前の候補</translation>
    </message>
    <message>
        <source>Previous document</source>
        <translation>前の文書</translation>
    </message>
    <message>
        <source>Previous or next line</source>
        <translation>前／次の行</translation>
    </message>
    <message>
        <source>Previous or next word</source>
        <translation>前／次の単語</translation>
    </message>
    <message>
        <source>Previous slot of the network</source>
        <translation>ネットワークの前のスロット</translation>
    </message>
    <message>
        <source>Previous suggestion</source>
        <translation>前の提案</translation>
    </message>
    <message>
        <source>Previous uncertain word</source>
        <translation>前の不確かな語</translation>
    </message>
    <message>
        <source>Probability of a start</source>
        <translation>話題が始まる確率</translation>
    </message>
    <message>
        <source>Prodigy JSON Lines</source>
        <translation>Prodigy の JSON Lines</translation>
    </message>
    <message>
        <source>Punctuated text</source>
        <translation>句読点付きテキスト</translation>
    </message>
    <message>
        <source>Quit</source>
        <translation>終了</translation>
    </message>
    <message>
        <source>RTTM, speakers' turns</source>
        <translation>RTTM（話者区間）</translation>
    </message>
    <message>
        <source>Raise the threshold</source>
        <translation>しきい値を上げる</translation>
    </message>
    <message>
        <source>Random seed</source>
        <translation>乱数シード</translation>
    </message>
    <message>
        <source>Rate</source>
        <translation>出現率</translation>
    </message>
    <message>
        <source>Read as {0}; --format {1} may fit too.</source>
        <translation>{0:t}として読みました。--format {1} でも読めるかもしれません。</translation>
    </message>
    <message>
        <source>Read with</source>
        <translation>読み方</translation>
    </message>
    <message>
        <source>Read with {0}; --read-as {1} reads it with {2}.</source>
        <translation>読み方は「{0:t}」です。--read-as {1} で「{2:t}」になります。</translation>
    </message>
    <message>
        <source>Read {count:,} terms.</source>
        <translation>{count:,} 件の用語を読み込みました。</translation>
    </message>
    <message>
        <source>Reading the background</source>
        <translation>背景テキストを読み込み中</translation>
    </message>
    <message>
        <source>Reading the base</source>
        <translation>ベースを読み込み中</translation>
    </message>
    <message>
        <source>Reading the collection</source>
        <translation>テキスト集合を読み込み中</translation>
    </message>
    <message>
        <source>Reading the project</source>
        <translation>プロジェクトを読み込み中</translation>
    </message>
    <message>
        <source>Reading the recording…</source>
        <translation>録音を読み込み中…</translation>
    </message>
    <message>
        <source>Reading words</source>
        <translation>単語を解析中</translation>
    </message>
    <message>
        <source>Reading {0}</source>
        <translation>{0} を読み込み中</translation>
    </message>
    <message>
        <source>Reading…</source>
        <translation>読み込み中…</translation>
    </message>
    <message>
        <source>Ready, {size}</source>
        <translation>使用可能（{size}）</translation>
    </message>
    <message>
        <source>Recall</source>
        <translation>再現率</translation>
    </message>
    <message>
        <source>Recent</source>
        <translation>最近のプロジェクト</translation>
    </message>
    <message>
        <source>Recipes</source>
        <translation>レシピ</translation>
    </message>
    <message>
        <source>Recognise again</source>
        <translation>再認識</translation>
    </message>
    <message>
        <source>Recognise the speech. Whisper runs on this computer, and nothing is sent.</source>
        <translation>音声を認識する（Whisper はこのコンピューター上で動き、何も送信しません）</translation>
    </message>
    <message>
        <source>Recognise this stretch again…</source>
        <translation>この区間を再認識…</translation>
    </message>
    <message>
        <source>Recording</source>
        <translation>録音</translation>
    </message>
    <message>
        <source>Recordings and videos</source>
        <translation>録音と動画</translation>
    </message>
    <message>
        <source>Recordings that are not in the project: {0}.</source>
        <translation>プロジェクトにない録音: {0}。</translation>
    </message>
    <message>
        <source>Recordings, files and views</source>
        <translation>録音・ファイル・表示</translation>
    </message>
    <message>
        <source>Redo</source>
        <translation>やり直す</translation>
    </message>
    <message>
        <source>Regex</source>
        <translation>正規表現</translation>
    </message>
    <message>
        <source>Regular expression</source>
        <translation>正規表現</translation>
    </message>
    <message>
        <source>Reject</source>
        <translation>却下</translation>
    </message>
    <message>
        <source>Reject suggestion</source>
        <translation>提案を却下</translation>
    </message>
    <message>
        <source>Relations, events, attributes and notes are not read: {0:,}.</source>
        <translation>関係・イベント・属性・メモ {0:,} 件は読み込みません。</translation>
    </message>
    <message>
        <source>Remove</source>
        <translation>削除</translation>
    </message>
    <message>
        <source>Remove document</source>
        <translation>文書の削除</translation>
    </message>
    <message>
        <source>Remove document…</source>
        <translation>文書を削除…</translation>
    </message>
    <message>
        <source>Remove label</source>
        <translation>ラベルの削除</translation>
    </message>
    <message>
        <source>Remove {name} from this computer? Your projects keep all their decisions.</source>
        <translation>{name} をこのコンピューターから削除しますか？ プロジェクトの判断はすべて残ります。</translation>
    </message>
    <message>
        <source>Remove {name}? Whatever is tagged with it becomes unknown. Undo brings it all back.</source>
        <translation>{name} を削除しますか？このラベルの付いた箇所は不明に戻ります。「元に戻す」ですべて復元できます。</translation>
    </message>
    <message>
        <source>Remove “{name}” and its decisions from the project? Undo brings it back.</source>
        <translation>「{name}」とその判断をプロジェクトから削除しますか？「元に戻す」で復元できます。</translation>
    </message>
    <message>
        <source>Remove…</source>
        <translation>削除…</translation>
    </message>
    <message>
        <source>Rename</source>
        <translation>名前を変更</translation>
    </message>
    <message>
        <source>Rename a speaker</source>
        <translation>話者名の変更</translation>
    </message>
    <message>
        <source>Rename a speaker…</source>
        <translation>話者名を変更…</translation>
    </message>
    <message>
        <source>Rename document</source>
        <translation>文書名の変更</translation>
    </message>
    <message>
        <source>Rename document…</source>
        <translation>文書名を変更…</translation>
    </message>
    <message>
        <source>Rename label</source>
        <translation>ラベル名の変更</translation>
    </message>
    <message>
        <source>Rename…</source>
        <translation>名前を変更…</translation>
    </message>
    <message>
        <source>Reopen utterance</source>
        <translation>発話の確定解除</translation>
    </message>
    <message>
        <source>Replace</source>
        <translation>置換</translation>
    </message>
    <message>
        <source>Replace all</source>
        <translation>すべて置換</translation>
    </message>
    <message>
        <source>Replace with</source>
        <translation>置換後の文字列</translation>
    </message>
    <message>
        <source>Rerank the alternatives</source>
        <translation>認識候補を並べ替える</translation>
    </message>
    <message>
        <source>Reset</source>
        <translation>リセット</translation>
    </message>
    <message>
        <source>Resolve a conflict</source>
        <translation>不一致の解消</translation>
    </message>
    <message>
        <source>Restore</source>
        <translation>復元</translation>
    </message>
    <message>
        <source>Results</source>
        <translation>結果</translation>
    </message>
    <message>
        <source>Retrain</source>
        <translation>再学習</translation>
    </message>
    <message>
        <source>Right</source>
        <translation>一致</translation>
    </message>
    <message>
        <source>Rows without text were left out: {0:,}.</source>
        <translation>テキストのない {0:,} 行を除きました。</translation>
    </message>
    <message>
        <source>Running into another speaker's turn, and perhaps to be split: {0:,}.</source>
        <translation>別の話者の区間にまたがり、分割したほうがよいかもしれない発話: {0:,}。</translation>
    </message>
    <message>
        <source>SBV subtitles</source>
        <translation>SBV 字幕</translation>
    </message>
    <message>
        <source>SRILM word mesh</source>
        <translation>SRILM ワードメッシュ</translation>
    </message>
    <message>
        <source>SRT subtitles</source>
        <translation>SRT 字幕</translation>
    </message>
    <message>
        <source>SRT, cut at boundaries</source>
        <translation>SRT（境界で分割）</translation>
    </message>
    <message>
        <source>Sample</source>
        <translation>サンプル</translation>
    </message>
    <message>
        <source>Sample rate</source>
        <translation>サンプリング周波数</translation>
    </message>
    <message>
        <source>Samples</source>
        <translation>サンプル</translation>
    </message>
    <message>
        <source>Save as</source>
        <translation>保存</translation>
    </message>
    <message>
        <source>Save it as ARPA for your recogniser.</source>
        <translation>音声認識器で使うには ARPA 形式で保存します。</translation>
    </message>
    <message>
        <source>Saved</source>
        <translation>保存済み</translation>
    </message>
    <message>
        <source>Saving</source>
        <translation>保存中</translation>
    </message>
    <message>
        <source>Say how many segments, or how long…</source>
        <translation>区間の数や長さを指定…</translation>
    </message>
    <message>
        <source>Scored on the documents set aside for testing</source>
        <translation>テスト用の文書で評価</translation>
    </message>
    <message>
        <source>Scores</source>
        <translation>スコア</translation>
    </message>
    <message>
        <source>Scoring alternatives</source>
        <translation>候補を評価中</translation>
    </message>
    <message>
        <source>Search</source>
        <translation>検索</translation>
    </message>
    <message>
        <source>Segments</source>
        <translation>区間</translation>
    </message>
    <message>
        <source>Select a stretch on the timeline first.</source>
        <translation>先にタイムラインで区間を選んでください。</translation>
    </message>
    <message>
        <source>Select from the playhead</source>
        <translation>再生位置を区間の始点にする</translation>
    </message>
    <message>
        <source>Select up to the playhead</source>
        <translation>再生位置を区間の終点にする</translation>
    </message>
    <message>
        <source>Sentences</source>
        <translation>文</translation>
    </message>
    <message>
        <source>Set aside for testing</source>
        <translation>テスト用に指定</translation>
    </message>
    <message>
        <source>Set the speaker</source>
        <translation>話者の設定</translation>
    </message>
    <message>
        <source>Set the speaker…</source>
        <translation>話者を設定…</translation>
    </message>
    <message>
        <source>Settings…</source>
        <translation>設定…</translation>
    </message>
    <message>
        <source>Shade uncertain words</source>
        <translation>不確かな単語に色を付ける</translation>
    </message>
    <message>
        <source>Shaded words are those of which the recogniser was unsure. Press D to go to one.</source>
        <translation>網掛けの語は、音声認識の確信度が低い語です。D を押すとそこへ移動します。</translation>
    </message>
    <message>
        <source>Share that is right</source>
        <translation>正解率</translation>
    </message>
    <message>
        <source>Should this gap be marked “{mark}”?</source>
        <translation>この位置は「{mark}」ですか？</translation>
    </message>
    <message>
        <source>Should “{words}” be “{other}”? Enter changes it, X keeps it, E corrects it.</source>
        <translation>「{words}」は「{other}」の誤りですか？ Enter で変更、X でそのまま、E で別の語に修正します。</translation>
    </message>
    <message>
        <source>Should “{words}” go? Enter deletes it, X keeps it, E corrects it.</source>
        <translation>「{words}」は余分ですか？ Enter で削除、X でそのまま、E で修正します。</translation>
    </message>
    <message>
        <source>Show</source>
        <translation>表示</translation>
    </message>
    <message>
        <source>Show me</source>
        <translation>やってみる</translation>
    </message>
    <message>
        <source>Show or hide the guide</source>
        <translation>ガイドの表示／非表示</translation>
    </message>
    <message>
        <source>Show or hide the lower panel</source>
        <translation>下部パネルの表示／非表示</translation>
    </message>
    <message>
        <source>Show the network</source>
        <translation>ネットワークを表示</translation>
    </message>
    <message>
        <source>Show the timeline</source>
        <translation>タイムラインを表示</translation>
    </message>
    <message>
        <source>Show the whole recording</source>
        <translation>録音全体を表示</translation>
    </message>
    <message>
        <source>Show the words of this turn's topic</source>
        <translation>このターンの話題の単語を表示</translation>
    </message>
    <message>
        <source>Similarity</source>
        <translation>類似度</translation>
    </message>
    <message>
        <source>Similarity of sentence vectors</source>
        <translation>文ベクトルの類似度</translation>
    </message>
    <message>
        <source>Similarity of topics before and after</source>
        <translation>前後の話題の類似度</translation>
    </message>
    <message>
        <source>Similarity to the segment so far</source>
        <translation>それまでの区間との類似度</translation>
    </message>
    <message>
        <source>Skip</source>
        <translation>スキップ</translation>
    </message>
    <message>
        <source>Skip fillers</source>
        <translation>フィラーを飛ばす</translation>
    </message>
    <message>
        <source>Slower</source>
        <translation>再生を遅く</translation>
    </message>
    <message>
        <source>Small units first, then larger ones</source>
        <translation>小さな単位から順に判定</translation>
    </message>
    <message>
        <source>Solid boxes are decisions, and dashed ones are the model's suggestions. Press J, or click one.</source>
        <translation>実線の枠は判断済み、破線の枠はモデルの提案です。J を押すか、提案をクリックします。</translation>
    </message>
    <message>
        <source>Something went wrong. Every change that was shown as saved is safe. The details are in {log}.</source>
        <translation>問題が発生しました。保存済みと表示された変更は失われていません。詳細は {log} にあります。</translation>
    </message>
    <message>
        <source>Spans that overlap a longer one were left out: {0:,}.</source>
        <translation>より長い範囲と重なる {0:,} 件を除きました。</translation>
    </message>
    <message>
        <source>Speaker</source>
        <translation>話者</translation>
    </message>
    <message>
        <source>Speakers to leave out, such as the chair, separated by commas.</source>
        <translation>議長など、除外する話者（カンマ区切り）。</translation>
    </message>
    <message>
        <source>Speaker：text</source>
        <translation>話者：テキスト</translation>
    </message>
    <message>
        <source>Speech corpus: Kaldi data directory</source>
        <translation>音声コーパス: Kaldi データディレクトリ</translation>
    </message>
    <message>
        <source>Speech corpus: clips with metadata</source>
        <translation>音声コーパス: クリップとメタデータ</translation>
    </message>
    <message>
        <source>Speed</source>
        <translation>再生速度</translation>
    </message>
    <message>
        <source>Split at the playhead</source>
        <translation>再生位置で分割</translation>
    </message>
    <message>
        <source>Split the utterance before the cursor</source>
        <translation>カーソルの前で発話を分割</translation>
    </message>
    <message>
        <source>Split utterance</source>
        <translation>発話の分割</translation>
    </message>
    <message>
        <source>Split utterances at sentence ends</source>
        <translation>発話を文末で分割する</translation>
    </message>
    <message>
        <source>Spoken style</source>
        <translation>話し言葉スタイル</translation>
    </message>
    <message>
        <source>Spoken style, with word classes</source>
        <translation>話し言葉スタイル（単語クラス付き）</translation>
    </message>
    <message>
        <source>Stack a CRF on each layer's logistic regression.</source>
        <translation>各層のロジスティック回帰に CRF を重ねます。</translation>
    </message>
    <message>
        <source>Start</source>
        <translation>開始</translation>
    </message>
    <message>
        <source>Start a fresh copy</source>
        <translation>新しいコピーを作る</translation>
    </message>
    <message>
        <source>Start earlier</source>
        <translation>開始を早める</translation>
    </message>
    <message>
        <source>Start from another model</source>
        <translation>初期モデルの指定</translation>
    </message>
    <message>
        <source>Start from another model…</source>
        <translation>別のモデルを初期モデルにする…</translation>
    </message>
    <message>
        <source>Start later</source>
        <translation>開始を遅らせる</translation>
    </message>
    <message>
        <source>State</source>
        <translation>状態</translation>
    </message>
    <message>
        <source>Stop</source>
        <translation>停止</translation>
    </message>
    <message>
        <source>Stop using the starting model</source>
        <translation>初期モデルの使用をやめる</translation>
    </message>
    <message>
        <source>Storing</source>
        <translation>保存中</translation>
    </message>
    <message>
        <source>Subject</source>
        <translation>分野</translation>
    </message>
    <message>
        <source>Such as 並列節ケド.</source>
        <translation>例: 並列節ケド</translation>
    </message>
    <message>
        <source>Suggested</source>
        <translation>提案</translation>
    </message>
    <message>
        <source>Suggested topics too</source>
        <translation>提案された話題も</translation>
    </message>
    <message>
        <source>Suggestion</source>
        <translation>提案</translation>
    </message>
    <message>
        <source>Suggestions</source>
        <translation>提案</translation>
    </message>
    <message>
        <source>Suggestions get better with a pretrained encoder, and {name} is on this computer already.</source>
        <translation>事前学習エンコーダーを使うと提案の精度が上がります。{name} はダウンロード済みです。</translation>
    </message>
    <message>
        <source>Suggestions get better with a pretrained encoder. It is from huggingface.co and runs on this computer.</source>
        <translation>事前学習エンコーダーを使うと提案の精度が上がります。huggingface.co から取得し、このコンピューター上で動かします。</translation>
    </message>
    <message>
        <source>TSV</source>
        <translation>TSV</translation>
    </message>
    <message>
        <source>Tags that are never closed stay text: {0:,}, the first on line {1}.</source>
        <translation>閉じていないタグ {0:,} 件はテキストのまま残しました（最初は {1} 行目）。</translation>
    </message>
    <message>
        <source>Take back from testing</source>
        <translation>テスト用の指定を解除</translation>
    </message>
    <message>
        <source>Take {number}</source>
        <translation>{number} を採用</translation>
    </message>
    <message>
        <source>Task</source>
        <translation>タスク</translation>
    </message>
    <message>
        <source>Team</source>
        <translation>チーム</translation>
    </message>
    <message>
        <source>Testing</source>
        <translation>評価中</translation>
    </message>
    <message>
        <source>Text</source>
        <translation>テキスト</translation>
    </message>
    <message>
        <source>Text with clause marks</source>
        <translation>節境界付きテキスト</translation>
    </message>
    <message>
        <source>Text with times</source>
        <translation>時刻付きテキスト</translation>
    </message>
    <message>
        <source>Text, a sentence a line</source>
        <translation>テキスト（1 行 1 文）</translation>
    </message>
    <message>
        <source>Texts whose offsets count UTF-16 units: {0:,}, first on line {1}.</source>
        <translation>位置を UTF-16 の単位で数えているテキストが {0:,} 件あります（最初は {1} 行目）。</translation>
    </message>
    <message>
        <source>That document is gone. What you typed is on the clipboard.</source>
        <translation>この文書は削除されています。入力した内容はクリップボードにあります。</translation>
    </message>
    <message>
        <source>That folder is already there.</source>
        <translation>そのフォルダはすでに存在します。</translation>
    </message>
    <message>
        <source>That was the document's last utterance.</source>
        <translation>この文書の最後の発話です。</translation>
    </message>
    <message>
        <source>The base lacks {0:.0%} of the spoken words. Is it in the same language, and cut into the same words?</source>
        <translation>話し言葉の単語の {0:.0%} がベースにありません。言語と単語の区切り方は同じですか？</translation>
    </message>
    <message>
        <source>The base: articles or manuals on your subject. The Transcript view uses it too.</source>
        <translation>ベースとなる、同じ分野の記事やマニュアルです。語の修正の提案にも使われます。</translation>
    </message>
    <message>
        <source>The collection can add nothing to a base made of itself, so {0}</source>
        <translation>ベースと同じ記事集合からは何も加えられないため、{0:t}</translation>
    </message>
    <message>
        <source>The commonest forms</source>
        <translation>語形の数（頻度順）</translation>
    </message>
    <message>
        <source>The dictionary is {0}.</source>
        <translation>辞書は {0} です。</translation>
    </message>
    <message>
        <source>The file gives its labels only as numbers; rename them after the import.</source>
        <translation>このファイルのラベルは番号だけです。取り込んだ後で名前を変更してください。</translation>
    </message>
    <message>
        <source>The file has only the results of Julius's first pass, so those were read.</source>
        <translation>このファイルには Julius の第1パスの結果しかないため、それを読み込みました。</translation>
    </message>
    <message>
        <source>The first hypothesis</source>
        <translation>第 1 仮説</translation>
    </message>
    <message>
        <source>The first {count:,}</source>
        <translation>先頭の {count:,} 件</translation>
    </message>
    <message>
        <source>The fitted weight of the articles is {0:.2f}.</source>
        <translation>推定した記事の重みは {0:.2f} です。</translation>
    </message>
    <message>
        <source>The label for terms that have none</source>
        <translation>ラベルのない用語に付けるラベル</translation>
    </message>
    <message>
        <source>The language model as ARPA, with a dictionary…</source>
        <translation>言語モデルを ARPA 形式で（辞書付き）…</translation>
    </message>
    <message>
        <source>The language model as ARPA…</source>
        <translation>言語モデルを ARPA 形式で…</translation>
    </message>
    <message>
        <source>The language model as a model file…</source>
        <translation>言語モデルをモデルファイルで…</translation>
    </message>
    <message>
        <source>The language model's written base: a text collection, or an ARPA file.</source>
        <translation>言語モデルのベースとなる書き言葉：テキスト集または ARPA ファイル。</translation>
    </message>
    <message>
        <source>The last change was not saved</source>
        <translation>最後の変更は保存されていません</translation>
    </message>
    <message>
        <source>The length of the longest n-gram.</source>
        <translation>n-gram の最大次数。</translation>
    </message>
    <message>
        <source>The model is sure of all the rest.</source>
        <translation>残りの箇所にモデルの迷いはありません。</translation>
    </message>
    <message>
        <source>The name of a Whisper model, as owner/model.</source>
        <translation>Whisper モデルの名前（owner/model の形式）。</translation>
    </message>
    <message>
        <source>The name on huggingface.co of a Whisper model, or of an encoder like BERT or RoBERTa: owner/model.</source>
        <translation>Whisper モデル、または BERT や RoBERTa 系エンコーダーの huggingface.co 上の名前（owner/model）。</translation>
    </message>
    <message>
        <source>The network</source>
        <translation>ネットワーク</translation>
    </message>
    <message>
        <source>The network below shows what else it heard. Press C, or click a word there, to choose that.</source>
        <translation>下のネットワークに、ほかの認識候補が表示されます。C を押すか、候補をクリックして選びます。</translation>
    </message>
    <message>
        <source>The new label's name</source>
        <translation>新しいラベルの名前</translation>
    </message>
    <message>
        <source>The next utterance is another speaker's. Join it to {speaker}'s all the same?</source>
        <translation>次の発話は別の話者のものです。{speaker} の発話に結合しますか？</translation>
    </message>
    <message>
        <source>The note keeps this utterance flagged. Empty the note first.</source>
        <translation>メモがあるので、フラグは外せません。先にメモを空にしてください。</translation>
    </message>
    <message>
        <source>The number of PLSA topics; 0 suits it to the amount of text.</source>
        <translation>PLSA の話題数。0 ではテキストの量に合わせます。</translation>
    </message>
    <message>
        <source>The paper's classifier (small corpora only)</source>
        <translation>論文の分類器（小規模コーパス向け）</translation>
    </message>
    <message>
        <source>The plot as PNG…</source>
        <translation>グラフを PNG で…</translation>
    </message>
    <message>
        <source>The plot as SVG…</source>
        <translation>グラフを SVG で…</translation>
    </message>
    <message>
        <source>The project now starts from {name}.</source>
        <translation>{name} を初期モデルにしました。</translation>
    </message>
    <message>
        <source>The recording ends before that.</source>
        <translation>録音はその位置より前で終わっています。</translation>
    </message>
    <message>
        <source>The same words, decided differently</source>
        <translation>同じ語句への異なる判断</translation>
    </message>
    <message>
        <source>The sample rates differ ({0} Hz); choose one if your tools need that.</source>
        <translation>サンプリング周波数が揃っていません（{0} Hz）。必要なら一つを指定してください。</translation>
    </message>
    <message>
        <source>The share of spoken words that the model does not know.</source>
        <translation>発話中の語のうち、モデルにない語の割合です。</translation>
    </message>
    <message>
        <source>The text is in {0}.</source>
        <translation>テキストは {0} にあります。</translation>
    </message>
    <message>
        <source>The time codes were read with {0} frames a second.</source>
        <translation>タイムコードは毎秒 {0} フレームとして読みました。</translation>
    </message>
    <message>
        <source>The times are large whole numbers, and were read as milliseconds.</source>
        <translation>時刻が大きな整数なので、ミリ秒として読みました。</translation>
    </message>
    <message>
        <source>The transcript</source>
        <translation>書き起こし</translation>
    </message>
    <message>
        <source>The transcript and the network</source>
        <translation>書き起こしとネットワーク</translation>
    </message>
    <message>
        <source>The utterance is deleted. Undo brings it back.</source>
        <translation>発話を削除しました。「元に戻す」で復元できます。</translation>
    </message>
    <message>
        <source>The utterance's text</source>
        <translation>発話のテキスト</translation>
    </message>
    <message>
        <source>The utterances are very long; --split-sentences cuts them at sentence ends.</source>
        <translation>発話がとても長いようです。--split-sentences で文末で分割できます。</translation>
    </message>
    <message>
        <source>The utterances are very long; splitting them at sentence ends makes them easier to work on.</source>
        <translation>発話がとても長いようです。文末で分割すると作業しやすくなります。</translation>
    </message>
    <message>
        <source>The whole project</source>
        <translation>プロジェクト全体</translation>
    </message>
    <message>
        <source>The whole recording</source>
        <translation>録音全体</translation>
    </message>
    <message>
        <source>The written base: a text collection, or an ARPA file.</source>
        <translation>書き言葉ベース（テキスト集合または ARPA ファイル）。</translation>
    </message>
    <message>
        <source>The {0:,} documents follow one another in time; export one alone to match its recording.</source>
        <translation>{0:,} 件の文書を時間軸上に順に並べました。録音と合わせるには、文書を一つずつ書き出してください。</translation>
    </message>
    <message>
        <source>Theme</source>
        <translation>テーマ</translation>
    </message>
    <message>
        <source>Theme: as the system</source>
        <translation>テーマ: システムに従う</translation>
    </message>
    <message>
        <source>Theme: dark</source>
        <translation>テーマ: ダーク</translation>
    </message>
    <message>
        <source>Theme: light</source>
        <translation>テーマ: ライト</translation>
    </message>
    <message>
        <source>There is already a label of that name. Merge the two if they are the same.</source>
        <translation>同じ名前のラベルがすでにあります。同じものであれば統合してください。</translation>
    </message>
    <message>
        <source>There is no next utterance to join.</source>
        <translation>結合できる次の発話がありません。</translation>
    </message>
    <message>
        <source>There is no project at {path}. Create one?</source>
        <translation>{path} にプロジェクトがありません。作成しますか？</translation>
    </message>
    <message>
        <source>There is no sound device to play on.</source>
        <translation>再生できるサウンドデバイスがありません。</translation>
    </message>
    <message>
        <source>There is nothing to redo.</source>
        <translation>やり直す操作はありません。</translation>
    </message>
    <message>
        <source>There is nothing to undo.</source>
        <translation>元に戻す操作はありません。</translation>
    </message>
    <message>
        <source>There is too little speech to hold any out, so the methods are not compared.</source>
        <translation>発話が少なく評価用に分けられないため、手法は比較していません。</translation>
    </message>
    <message>
        <source>These are several recognisers' output for the same speech</source>
        <translation>同じ音声に対する複数の認識器の出力として扱う</translation>
    </message>
    <message>
        <source>These models run on this computer. Each is downloaded once, and only when you ask.</source>
        <translation>モデルはこのコンピューター上で動きます。ダウンロードは、指示したときに一度だけ行います。</translation>
    </message>
    <message>
        <source>These turns have no words. They give speakers to the utterances of the document with that name.</source>
        <translation>この話者区間には本文がありません。同じ名前の文書の発話に話者を付けます。</translation>
    </message>
    <message>
        <source>This document</source>
        <translation>この文書</translation>
    </message>
    <message>
        <source>This document has no recording. Attach one from the File menu.</source>
        <translation>この文書には録音がありません。「ファイル」メニューから関連付けてください。</translation>
    </message>
    <message>
        <source>This folder is on a network drive, where a lost connection or a second computer can damage an open project. Keep the project on this computer.</source>
        <translation>このフォルダーはネットワークドライブ上にあるため、接続が切れたり別のコンピューターから開いたりするとプロジェクトが壊れるおそれがあります。プロジェクトはこのコンピューターに置いてください。</translation>
    </message>
    <message>
        <source>This format cannot hold: {0}. JSON Lines holds everything.</source>
        <translation>この形式に入らないもの: {0:t}。JSON Lines ならすべて残ります。</translation>
    </message>
    <message>
        <source>This project uses the encoder {name}, which is not on this computer. Suggestions go on without it.</source>
        <translation>このプロジェクトが使うエンコーダー {name} がこのコンピューターにありません。エンコーダーなしで提案します。</translation>
    </message>
    <message>
        <source>This turn has no content word.</source>
        <translation>このターンには内容語がありません。</translation>
    </message>
    <message>
        <source>This utterance has no network. Import a recogniser's output to see its alternatives here.</source>
        <translation>この発話にはネットワークがありません。認識結果を取り込むと、ここに候補が表示されます。</translation>
    </message>
    <message>
        <source>This utterance has no times. Select a stretch, and give it to the utterance.</source>
        <translation>この発話には時刻がありません。区間を選択して、発話の時刻にしてください。</translation>
    </message>
    <message>
        <source>This word is right; go to the next uncertain one</source>
        <translation>この語を確定して次の不確かな語へ</translation>
    </message>
    <message>
        <source>Threshold</source>
        <translation>しきい値</translation>
    </message>
    <message>
        <source>Threshold {threshold:.2f}; segments: {count}</source>
        <translation>しきい値 {threshold:.2f}、{count} 区間</translation>
    </message>
    <message>
        <source>Tiers</source>
        <translation>注釈層</translation>
    </message>
    <message>
        <source>Tiers that were not read as transcript: {0}. --tier NAME chooses them.</source>
        <translation>書き起こしとして読まなかった注釈層: {0}。--tier 名前 で選べます。</translation>
    </message>
    <message>
        <source>Time</source>
        <translation>時刻</translation>
    </message>
    <message>
        <source>Time of day</source>
        <translation>時刻</translation>
    </message>
    <message>
        <source>Timeline</source>
        <translation>タイムライン</translation>
    </message>
    <message>
        <source>To be replaced: {count:,}</source>
        <translation>置換対象: {count:,} 箇所</translation>
    </message>
    <message>
        <source>To tag, select with Shift and the arrows or drag the mouse, and choose a label. It is saved at once.</source>
        <translation>Shift+矢印かマウスのドラッグで選択し、ラベルを選びます。すぐに保存されます。</translation>
    </message>
    <message>
        <source>Too little is complete for these figures to mean much: complete 30 utterances or more.</source>
        <translation>確定済みの発話が少ないため、数値は参考程度です。30 発話以上を確定してください。</translation>
    </message>
    <message>
        <source>Topic</source>
        <translation>話題</translation>
    </message>
    <message>
        <source>Topic chapters, WebVTT</source>
        <translation>話題のチャプター（WebVTT）</translation>
    </message>
    <message>
        <source>Topic curves</source>
        <translation>話題のグラフ</translation>
    </message>
    <message>
        <source>Topic outline, Markdown</source>
        <translation>話題のアウトライン（Markdown）</translation>
    </message>
    <message>
        <source>Topic segments, CSV</source>
        <translation>話題区間（CSV）</translation>
    </message>
    <message>
        <source>Topic words</source>
        <translation>話題語</translation>
    </message>
    <message>
        <source>Topics</source>
        <translation>話題</translation>
    </message>
    <message>
        <source>Train on</source>
        <translation>学習に使うもの</translation>
    </message>
    <message>
        <source>Training</source>
        <translation>学習中</translation>
    </message>
    <message>
        <source>Training and scoring…</source>
        <translation>学習と評価を実行中…</translation>
    </message>
    <message>
        <source>Training: {0}</source>
        <translation>学習中: {0:t}</translation>
    </message>
    <message>
        <source>Trains every method in turn, when you ask.</source>
        <translation>ボタンを押すと、すべての手法を順に学習します。</translation>
    </message>
    <message>
        <source>Trains on more and more of the decisions, when you ask.</source>
        <translation>ボタンを押すと、判断の数を増やしながら学習します。</translation>
    </message>
    <message>
        <source>Transcribe</source>
        <translation>文字起こし</translation>
    </message>
    <message>
        <source>Transcribe a recording…</source>
        <translation>録音を文字起こし…</translation>
    </message>
    <message>
        <source>Transcribe this recording…</source>
        <translation>この録音を文字起こし…</translation>
    </message>
    <message>
        <source>Transcribing</source>
        <translation>文字起こし</translation>
    </message>
    <message>
        <source>Transcribing {0}</source>
        <translation>{0} を文字起こし中</translation>
    </message>
    <message>
        <source>Transcribing {name}</source>
        <translation>{name} を文字起こし中</translation>
    </message>
    <message>
        <source>Transcript</source>
        <translation>書き起こし</translation>
    </message>
    <message>
        <source>Transcription</source>
        <translation>文字起こし</translation>
    </message>
    <message>
        <source>Transcription of {name} is paused</source>
        <translation>{name} の文字起こしは一時停止中です</translation>
    </message>
    <message>
        <source>Transformers JSON</source>
        <translation>Transformers の JSON</translation>
    </message>
    <message>
        <source>Try again</source>
        <translation>再試行</translation>
    </message>
    <message>
        <source>Turn punctuation into sentence boundaries</source>
        <translation>句読点を文境界に変換する</translation>
    </message>
    <message>
        <source>Turns a segment</source>
        <translation>区間のターン数</translation>
    </message>
    <message>
        <source>Type a command</source>
        <translation>コマンド名を入力</translation>
    </message>
    <message>
        <source>Type a label's name, or a new one</source>
        <translation>既存または新規のラベル名を入力</translation>
    </message>
    <message>
        <source>Type the words</source>
        <translation>テキストの入力</translation>
    </message>
    <message>
        <source>Type to search. Width, kana type and case do not matter.</source>
        <translation>入力すると検索します。全角と半角、ひらがなとカタカナ、大文字と小文字は区別しません。</translation>
    </message>
    <message>
        <source>Type what is said</source>
        <translation>聞こえたとおりに入力</translation>
    </message>
    <message>
        <source>Undo</source>
        <translation>元に戻す</translation>
    </message>
    <message>
        <source>Unknown</source>
        <translation>不明</translation>
    </message>
    <message>
        <source>Unknown, %</source>
        <translation>未知語率 (%)</translation>
    </message>
    <message>
        <source>Use inflection types and forms, which a recogniser often gets wrong.</source>
        <translation>活用型と活用形を使います（認識結果では誤りやすい情報です）。</translation>
    </message>
    <message>
        <source>Use it</source>
        <translation>使う</translation>
    </message>
    <message>
        <source>Use the pauses between utterances, and between words that have times.</source>
        <translation>発話間と、時刻のある単語間のポーズを使います。</translation>
    </message>
    <message>
        <source>Used for</source>
        <translation>用途</translation>
    </message>
    <message>
        <source>Usual text size</source>
        <translation>標準の文字サイズ</translation>
    </message>
    <message>
        <source>Utterances given to {name}: {count:,}.</source>
        <translation>{count:,} 件の発話の話者を「{name}」にしました。</translation>
    </message>
    <message>
        <source>Utterances of {0} given a speaker: {1:,}.</source>
        <translation>{0} の {1:,} 発話に話者を付けました。</translation>
    </message>
    <message>
        <source>Utterances recognised: {count}.</source>
        <translation>{count} 件の発話を認識しました。</translation>
    </message>
    <message>
        <source>Utterances: {0:,}.</source>
        <translation>発話: {0:,} 件。</translation>
    </message>
    <message>
        <source>Utterances: {0}.</source>
        <translation>発話: {0:t}。</translation>
    </message>
    <message>
        <source>Vectors computed by encoders take {size} of at most {limit}. They are made again when needed.</source>
        <translation>エンコーダーが計算したベクトル：{size}（上限 {limit}）。消去しても必要なときに作り直されます。</translation>
    </message>
    <message>
        <source>Verbatim: keep fillers such as えー and um</source>
        <translation>逐語: 「えー」「あの」などのフィラーも残す</translation>
    </message>
    <message>
        <source>View</source>
        <translation>表示</translation>
    </message>
    <message>
        <source>Views</source>
        <translation>ビュー</translation>
    </message>
    <message>
        <source>Vosk JSON</source>
        <translation>Vosk JSON</translation>
    </message>
    <message>
        <source>WebVTT subtitles</source>
        <translation>WebVTT 字幕</translation>
    </message>
    <message>
        <source>WebVTT, cut at boundaries</source>
        <translation>WebVTT（境界で分割）</translation>
    </message>
    <message>
        <source>Weigh neighbouring boundaries (CRF)</source>
        <translation>前後の境界も考慮する（CRF）</translation>
    </message>
    <message>
        <source>Weighs words, cue phrases, speakers and pauses, and learns from your boundaries.</source>
        <translation>単語、手がかり表現、話者、ポーズを考慮し、付けた境界から学習します。</translation>
    </message>
    <message>
        <source>What</source>
        <translation>対象</translation>
    </message>
    <message>
        <source>What tells topic words from common ones: topic, document, or a field of meta.</source>
        <translation>話題語と一般語を見分ける単位（topic、document、または meta のフィールド）。</translation>
    </message>
    <message>
        <source>What the model knows of each word. The dictionary helps a great deal.</source>
        <translation>各単語についてモデルに与える情報です。辞書の情報はとても有効です。</translation>
    </message>
    <message>
        <source>What to check</source>
        <translation>点検項目</translation>
    </message>
    <message>
        <source>What to learn from where a network has a reference transcript.</source>
        <translation>正解の書き起こしがあるネットワークで、どちらから学習するかを選びます。</translation>
    </message>
    <message>
        <source>What you have typed, corrected or marked stays as it is.</source>
        <translation>入力・修正・マークした内容はそのまま残ります。</translation>
    </message>
    <message>
        <source>Where</source>
        <translation>範囲</translation>
    </message>
    <message>
        <source>Where is {name}?</source>
        <translation>{name} の場所を指定</translation>
    </message>
    <message>
        <source>Where the method's curve makes a boundary; 0 leaves it to the method.</source>
        <translation>境界とみなす曲線のしきい値。0 では手法に任せます。</translation>
    </message>
    <message>
        <source>Whether a word usually stands before, in or after an entity.</source>
        <translation>その単語が固有表現の前・中・後のどこに現れやすいかを使います。</translation>
    </message>
    <message>
        <source>While little but entities is tagged, train on the words around them as outside.</source>
        <translation>判断がほぼ固有表現だけの間は、その周りの単語を対象外として学習します。</translation>
    </message>
    <message>
        <source>Whisper JSON</source>
        <translation>Whisper JSON</translation>
    </message>
    <message>
        <source>Whole sentences at once (slower)</source>
        <translation>文全体をまとめて判定（低速）</translation>
    </message>
    <message>
        <source>Whole words</source>
        <translation>単語単位</translation>
    </message>
    <message>
        <source>Why</source>
        <translation>根拠</translation>
    </message>
    <message>
        <source>With every likely suggestion accepted, word error (WER) goes from {recogniser_word_error:.1%} to {word_error:.1%}, and character error from {recogniser_character_error:.1%} to {character_error:.1%}.</source>
        <translation>有力な提案をすべて採用すると、単語誤り率（WER）は {recogniser_word_error:.1%} から {word_error:.1%} に、文字誤り率は {recogniser_character_error:.1%} から {character_error:.1%} になります。</translation>
    </message>
    <message>
        <source>With networks only</source>
        <translation>ネットワークがあるときだけ</translation>
    </message>
    <message>
        <source>With your marks hidden</source>
        <translation>付けた境界を隠した場合</translation>
    </message>
    <message>
        <source>Word classes</source>
        <translation>単語クラス</translation>
    </message>
    <message>
        <source>Word document</source>
        <translation>Word 文書</translation>
    </message>
    <message>
        <source>Word error {word_error:.1%}, character error {character_error:.1%}, in {utterances:,} utterances.</source>
        <translation>{utterances:,} 発話で、単語誤り率 {word_error:.1%}、文字誤り率 {character_error:.1%} です。</translation>
    </message>
    <message>
        <source>Word fragment, or none</source>
        <translation>語断片に指定／解除</translation>
    </message>
    <message>
        <source>Words</source>
        <translation>単語数</translation>
    </message>
    <message>
        <source>Words added to the vocabulary</source>
        <translation>語彙に追加した語数</translation>
    </message>
    <message>
        <source>Words and characters alone</source>
        <translation>単語と文字だけ</translation>
    </message>
    <message>
        <source>Words and what the dictionary says of them</source>
        <translation>単語と辞書の情報</translation>
    </message>
    <message>
        <source>Words first, then whole entities</source>
        <translation>単語ごとに判定してから固有表現にまとめる</translation>
    </message>
    <message>
        <source>Words in a row</source>
        <translation>n-gram の長さ</translation>
    </message>
    <message>
        <source>Words of text added</source>
        <translation>追加テキストの語数</translation>
    </message>
    <message>
        <source>Words that go with a subject.</source>
        <translation>特定の話題に結び付く単語です。</translation>
    </message>
    <message>
        <source>Words used whatever the subject.</source>
        <translation>話題によらず使われる単語です。</translation>
    </message>
    <message>
        <source>Words whose tag is unknown are null in 'ner_tags' and -100 in 'labels': {0:,}.</source>
        <translation>タグが未確定の単語（「ner_tags」では null、「labels」では -100）: {0:,} 語。</translation>
    </message>
    <message>
        <source>Work on: {layer}</source>
        <translation>{layer}を対象にする</translation>
    </message>
    <message>
        <source>Write models…</source>
        <translation>モデルを保存…</translation>
    </message>
    <message>
        <source>Writing</source>
        <translation>書き出し中</translation>
    </message>
    <message>
        <source>Writing…</source>
        <translation>書き出し中…</translation>
    </message>
    <message>
        <source>Written base</source>
        <translation>書き言葉のベース</translation>
    </message>
    <message>
        <source>Written text…</source>
        <translation>文章を追加…</translation>
    </message>
    <message>
        <source>Wrote 1 utterance.</source>
        <translation>1 件の発話を書き出しました。</translation>
    </message>
    <message>
        <source>Wrote {0:,} utterances.</source>
        <translation>{0:,} 件の発話を書き出しました。</translation>
    </message>
    <message>
        <source>Wrote {count} files.</source>
        <translation>{count} 個のファイルを書き出しました。</translation>
    </message>
    <message>
        <source>Wrote {path}.</source>
        <translation>{path} に書き出しました。</translation>
    </message>
    <message>
        <source>Yes</source>
        <translation>はい</translation>
    </message>
    <message>
        <source>You can switch the encoder on later, in the model settings.</source>
        <translation>エンコーダーは、あとからモデルの設定で有効にできます。</translation>
    </message>
    <message>
        <source>You have a copy of this sample already.</source>
        <translation>このサンプルのコピーはすでにあります。</translation>
    </message>
    <message>
        <source>Your decisions are recorded under this name.</source>
        <translation>判断はこの名前で記録されます。</translation>
    </message>
    <message>
        <source>Your transcripts alone</source>
        <translation>書き起こしのみ</translation>
    </message>
    <message>
        <source>Zoom in</source>
        <translation>文字を拡大</translation>
    </message>
    <message>
        <source>Zoom into the plot</source>
        <translation>グラフを拡大</translation>
    </message>
    <message>
        <source>Zoom out</source>
        <translation>文字を縮小</translation>
    </message>
    <message>
        <source>Zoom out of the plot</source>
        <translation>グラフを縮小</translation>
    </message>
    <message>
        <source>Zoom the timeline in</source>
        <translation>タイムラインを拡大</translation>
    </message>
    <message>
        <source>Zoom the timeline out</source>
        <translation>タイムラインを縮小</translation>
    </message>
    <message>
        <source>Zoom to the utterance or the stretch</source>
        <translation>発話または選択区間を拡大</translation>
    </message>
    <message>
        <source>a CRF on partial labels</source>
        <translation>部分的アノテーションから学習する CRF</translation>
    </message>
    <message>
        <source>a PDF</source>
        <translation>PDF</translation>
    </message>
    <message>
        <source>a cell holds more than {0:,} characters</source>
        <translation>{0:,} 文字を超えるセルがあります</translation>
    </message>
    <message>
        <source>a cell holds {0:,} characters</source>
        <translation>セルに入るのは {0:,} 文字まで</translation>
    </message>
    <message>
        <source>a clause ends here</source>
        <translation>ここが節境界</translation>
    </message>
    <message>
        <source>a common noun</source>
        <translation>普通名詞</translation>
    </message>
    <message>
        <source>a confidence</source>
        <translation>信頼度</translation>
    </message>
    <message>
        <source>a corrections model cannot go on from another; import that one's project instead</source>
        <translation>修正モデルは別のモデルから学習を続けられません。元のプロジェクトを取り込んでください</translation>
    </message>
    <message>
        <source>a cost</source>
        <translation>コスト</translation>
    </message>
    <message>
        <source>a date</source>
        <translation>日付</translation>
    </message>
    <message>
        <source>a facility</source>
        <translation>施設名</translation>
    </message>
    <message>
        <source>a frame</source>
        <translation>フレーム</translation>
    </message>
    <message>
        <source>a label file of HTK</source>
        <translation>HTK のラベルファイル</translation>
    </message>
    <message>
        <source>a label needs a name</source>
        <translation>ラベルには名前が必要です</translation>
    </message>
    <message>
        <source>a language model cannot go on from another; export that as ARPA and make it the base</source>
        <translation>言語モデルは別のモデルから続けて学習できません。そのモデルを ARPA で書き出し、ベースにしてください</translation>
    </message>
    <message>
        <source>a length of time</source>
        <translation>期間</translation>
    </message>
    <message>
        <source>a line needs 'text', 'hypotheses' or 'network'</source>
        <translation>各行には 'text'、'hypotheses'、'network' のいずれかが必要です</translation>
    </message>
    <message>
        <source>a model for '{0}' predicts no labels; `spokenstudio evaluate` scores it</source>
        <translation>'{0}' のモデルはラベルを予測しません。`spokenstudio evaluate` で評価できます</translation>
    </message>
    <message>
        <source>a people or a language</source>
        <translation>民族名・言語名</translation>
    </message>
    <message>
        <source>a percentage</source>
        <translation>割合</translation>
    </message>
    <message>
        <source>a person's name</source>
        <translation>人名</translation>
    </message>
    <message>
        <source>a picture</source>
        <translation>画像</translation>
    </message>
    <message>
        <source>a place name</source>
        <translation>地名</translation>
    </message>
    <message>
        <source>a pointer of Git LFS</source>
        <translation>Git LFS のポインタ</translation>
    </message>
    <message>
        <source>a posterior</source>
        <translation>事後確率</translation>
    </message>
    <message>
        <source>a project</source>
        <translation>プロジェクト</translation>
    </message>
    <message>
        <source>a proper noun</source>
        <translation>固有名詞</translation>
    </message>
    <message>
        <source>a quantity</source>
        <translation>数量</translation>
    </message>
    <message>
        <source>a quotation mark is not closed, or not written twice ("") inside a cell</source>
        <translation>引用符が閉じていないか、セルの中で二重（""）になっていません</translation>
    </message>
    <message>
        <source>a sample rate is for a speech corpus: {0}</source>
        <translation>サンプリング周波数を指定できるのは音声コーパス（{0}）だけです</translation>
    </message>
    <message>
        <source>a segment has no text</source>
        <translation>テキストのないセグメントがあります</translation>
    </message>
    <message>
        <source>a sentence ends here</source>
        <translation>ここが文境界</translation>
    </message>
    <message>
        <source>a sheet holds {0:,} rows</source>
        <translation>シートに入るのは {0:,} 行まで</translation>
    </message>
    <message>
        <source>a slot's number</source>
        <translation>スロット番号</translation>
    </message>
    <message>
        <source>a span names the paragraph {0}, but there are {1}</source>
        <translation>スパンが段落 {0} を指していますが、段落は {1} 個しかありません</translation>
    </message>
    <message>
        <source>a span needs a start and a later end, not {0} and {1}</source>
        <translation>範囲には始まりと、それより後の終わりが必要です（現在は {0} と {1}）</translation>
    </message>
    <message>
        <source>a speech corpus is written to a folder, and holds no suggestions</source>
        <translation>音声コーパスはフォルダーに書き出します。提案は含められません</translation>
    </message>
    <message>
        <source>a state</source>
        <translation>状態番号</translation>
    </message>
    <message>
        <source>a table has more than {0} columns</source>
        <translation>表の列が {0} を超えています</translation>
    </message>
    <message>
        <source>a task needs 'data' with its text; export as JSON, not JSON-MIN</source>
        <translation>タスクにはテキストを含む 'data' が必要です。JSON-MIN ではなく JSON で書き出してください</translation>
    </message>
    <message>
        <source>a text</source>
        <translation>テキスト</translation>
    </message>
    <message>
        <source>a tier's class</source>
        <translation>注釈層の種類</translation>
    </message>
    <message>
        <source>a tier's end</source>
        <translation>注釈層の終了時刻</translation>
    </message>
    <message>
        <source>a tier's name</source>
        <translation>注釈層の名前</translation>
    </message>
    <message>
        <source>a tier's number</source>
        <translation>注釈層の番号</translation>
    </message>
    <message>
        <source>a tier's size</source>
        <translation>注釈層の要素数</translation>
    </message>
    <message>
        <source>a tier's start</source>
        <translation>注釈層の開始時刻</translation>
    </message>
    <message>
        <source>a time</source>
        <translation>時刻</translation>
    </message>
    <message>
        <source>a time of day</source>
        <translation>時刻</translation>
    </message>
    <message>
        <source>a topic begins with the second utterance; remove that boundary first</source>
        <translation>後ろの発話で話題が始まります。先にその境界を消してください</translation>
    </message>
    <message>
        <source>a transition id</source>
        <translation>遷移 ID</translation>
    </message>
    <message>
        <source>a word's id</source>
        <translation>単語 ID</translation>
    </message>
    <message>
        <source>a zip archive or an Office document</source>
        <translation>zip アーカイブか Office 文書</translation>
    </message>
    <message>
        <source>a { is never closed</source>
        <translation>{ が閉じていません</translation>
    </message>
    <message>
        <source>a {0}-gram needs a log probability of at most 0, {1} word(s), and perhaps a back-off weight</source>
        <translation>{0}-gram には、0 以下の対数確率、{1} 個の単語、必要ならバックオフ重みを書いてください</translation>
    </message>
    <message>
        <source>about {minutes} min left</source>
        <translation>残り約 {minutes} 分</translation>
    </message>
    <message>
        <source>absolute</source>
        <translation>絶対境界</translation>
    </message>
    <message>
        <source>accept</source>
        <translation>採用</translation>
    </message>
    <message>
        <source>accepted suggestion</source>
        <translation>提案を採用</translation>
    </message>
    <message>
        <source>acoustic scale</source>
        <translation>音響スケール</translation>
    </message>
    <message>
        <source>adaptation cannot be measured on one segment with no base; give a base, or mark topics</source>
        <translation>ベースがなく区間も一つだけでは、適応の効果を測れません。ベースを指定するか、話題の境界を付けてください</translation>
    </message>
    <message>
        <source>add an utterance</source>
        <translation>発話を追加</translation>
    </message>
    <message>
        <source>all words right</source>
        <translation>全語を確定</translation>
    </message>
    <message>
        <source>alone</source>
        <translation>単独</translation>
    </message>
    <message>
        <source>alternatives after the first</source>
        <translation>2 番目以降の候補</translation>
    </message>
    <message>
        <source>an 'info' line needs a slot, a word, its start and its duration</source>
        <translation>'info' の行にはスロット、単語、開始時刻、長さが必要です</translation>
    </message>
    <message>
        <source>an ARPA language model</source>
        <translation>ARPA 形式の言語モデル</translation>
    </message>
    <message>
        <source>an Audacity project</source>
        <translation>Audacity のプロジェクト</translation>
    </message>
    <message>
        <source>an acronym</source>
        <translation>略語</translation>
    </message>
    <message>
        <source>an amount of money</source>
        <translation>金額</translation>
    </message>
    <message>
        <source>an archive</source>
        <translation>圧縮ファイル</translation>
    </message>
    <message>
        <source>an event</source>
        <translation>出来事の名前</translation>
    </message>
    <message>
        <source>an interval's end</source>
        <translation>区間の終了時刻</translation>
    </message>
    <message>
        <source>an old or encrypted Office document</source>
        <translation>古い形式か暗号化された Office 文書</translation>
    </message>
    <message>
        <source>an ordinal number</source>
        <translation>序数</translation>
    </message>
    <message>
        <source>an organisation</source>
        <translation>組織名</translation>
    </message>
    <message>
        <source>an utterance for each timed piece</source>
        <translation>時刻付きの断片ごとに1発話とする</translation>
    </message>
    <message>
        <source>an utterance has more than {0:,} characters; break it into lines, or use --split-sentences</source>
        <translation>{0:,} 文字を超える発話があります。複数の行に分けるか、文末で分割してください（--split-sentences）</translation>
    </message>
    <message>
        <source>an utterance must end after it starts</source>
        <translation>発話の終了は開始より後にしてください</translation>
    </message>
    <message>
        <source>annotation '{0}' refers to a time slot or annotation that is not there</source>
        <translation>注釈 '{0}' が、存在しないタイムスロットか注釈を参照しています</translation>
    </message>
    <message>
        <source>annotations without text</source>
        <translation>本文のない注釈</translation>
    </message>
    <message>
        <source>answers to questions about whole texts</source>
        <translation>テキスト全体についての回答</translation>
    </message>
    <message>
        <source>as heard</source>
        <translation>認識のまま</translation>
    </message>
    <message>
        <source>as typed</source>
        <translation>入力どおり</translation>
    </message>
    <message>
        <source>at random</source>
        <translation>ランダム</translation>
    </message>
    <message>
        <source>back to the transcript</source>
        <translation>書き起こしに戻る</translation>
    </message>
    <message>
        <source>back two seconds</source>
        <translation>2 秒戻る</translation>
    </message>
    <message>
        <source>base= cannot be {0}</source>
        <translation>base= に {0} は使えません</translation>
    </message>
    <message>
        <source>beginning</source>
        <translation>語頭</translation>
    </message>
    <message>
        <source>brat keeps text and spans in two files; give a name that ends in .ann</source>
        <translation>brat はテキストと範囲を別々のファイルに保存します。.ann で終わる名前にしてください</translation>
    </message>
    <message>
        <source>brat keeps text and spans in two files; put {0} beside it</source>
        <translation>brat はテキストと範囲を別々のファイルに保存します。同じフォルダーに {0} を置いてください</translation>
    </message>
    <message>
        <source>brat standoff</source>
        <translation>brat スタンドオフ</translation>
    </message>
    <message>
        <source>build</source>
        <translation>構築</translation>
    </message>
    <message>
        <source>bunsetsu</source>
        <translation>文節</translation>
    </message>
    <message>
        <source>bunsetsu since a predicate</source>
        <translation>前の述語からの文節数</translation>
    </message>
    <message>
        <source>bunsetsu since は</source>
        <translation>前の「は」からの文節数</translation>
    </message>
    <message>
        <source>bunsetsu to a predicate</source>
        <translation>次の述語までの文節数</translation>
    </message>
    <message>
        <source>bunsetsu to は</source>
        <translation>次の「は」までの文節数</translation>
    </message>
    <message>
        <source>by segment</source>
        <translation>区間ごと</translation>
    </message>
    <message>
        <source>by turn</source>
        <translation>ターンごと</translation>
    </message>
    <message>
        <source>byte 0x{0:02x} is not {1} text; mend the file, or choose another encoding</source>
        <translation>バイト 0x{0:02x} は {1} の文字ではありません。ファイルを直すか、別の文字コードを選んでください</translation>
    </message>
    <message>
        <source>cannot be opened; check that its folder is there and may be written to</source>
        <translation>開けません。フォルダーがあり、書き込めることを確かめてください</translation>
    </message>
    <message>
        <source>cannot be read or written; the disk may be full or gone, and the last change was not made</source>
        <translation>読み書きできません。ディスクがいっぱいか、外れている可能性があります。最後の変更は行われていません</translation>
    </message>
    <message>
        <source>cannot be saved because the disk is full; the last change was not made</source>
        <translation>ディスクがいっぱいで保存できません。最後の変更は行われていません</translation>
    </message>
    <message>
        <source>cannot be used here; SQLite says: {0}</source>
        <translation>ここでは使えません。SQLite のメッセージ: {0}</translation>
    </message>
    <message>
        <source>cannot be written: it is a folder</source>
        <translation>フォルダーなので書き込めません</translation>
    </message>
    <message>
        <source>cannot be written: its folder does not exist</source>
        <translation>フォルダーが存在しないので書き込めません</translation>
    </message>
    <message>
        <source>cannot be {0}: {1}</source>
        <translation>{0:t}に失敗しました: {1:t}</translation>
    </message>
    <message>
        <source>cannot hold the encoder's vectors, so suggestions go on without them; is the disk full?</source>
        <translation>エンコーダーのベクトルを保存できないため、エンコーダーなしで提案します。ディスクの空きを確認してください</translation>
    </message>
    <message>
        <source>cannot store '{0}', which is not valid Unicode</source>
        <translation>'{0}' は正しい Unicode ではないため保存できません</translation>
    </message>
    <message>
        <source>chance of a bunsetsu end</source>
        <translation>文節境界の確率</translation>
    </message>
    <message>
        <source>chance of a clause end</source>
        <translation>節境界の確率</translation>
    </message>
    <message>
        <source>chance of a link</source>
        <translation>係り受けの確率</translation>
    </message>
    <message>
        <source>change of speakers over 20 turns</source>
        <translation>話者の変化（前後 20 ターン）</translation>
    </message>
    <message>
        <source>change of speakers over 3 turns</source>
        <translation>話者の変化（前後 3 ターン）</translation>
    </message>
    <message>
        <source>change of speakers over 8 turns</source>
        <translation>話者の変化（前後 8 ターン）</translation>
    </message>
    <message>
        <source>change of topics over 25 words</source>
        <translation>話題の変化（前後 25 語）</translation>
    </message>
    <message>
        <source>change of topics over 250 words</source>
        <translation>話題の変化（前後 250 語）</translation>
    </message>
    <message>
        <source>change of topics over 80 words</source>
        <translation>話題の変化（前後 80 語）</translation>
    </message>
    <message>
        <source>change of words over 25 words</source>
        <translation>語彙の変化（前後 25 語）</translation>
    </message>
    <message>
        <source>change of words over 250 words</source>
        <translation>語彙の変化（前後 250 語）</translation>
    </message>
    <message>
        <source>change of words over 80 words</source>
        <translation>語彙の変化（前後 80 語）</translation>
    </message>
    <message>
        <source>changes of speaker without a name</source>
        <translation>名前のない話者交替</translation>
    </message>
    <message>
        <source>clause</source>
        <translation>節境界</translation>
    </message>
    <message>
        <source>clause type</source>
        <translation>節の種類</translation>
    </message>
    <message>
        <source>closing phrase in the turn before</source>
        <translation>前のターンに締めの表現</translation>
    </message>
    <message>
        <source>closing phrase two turns before</source>
        <translation>2 ターン前に締めの表現</translation>
    </message>
    <message>
        <source>codes in square brackets</source>
        <translation>角括弧内のコード</translation>
    </message>
    <message>
        <source>columns</source>
        <translation>列の区切り</translation>
    </message>
    <message>
        <source>combining needs the files of at least two recognisers</source>
        <translation>統合には、二つ以上の認識器のファイルが必要です</translation>
    </message>
    <message>
        <source>comes from Label Studio; export as JSON, not JSON-MIN</source>
        <translation>Label Studio のファイルです。JSON-MIN ではなく JSON で書き出してください</translation>
    </message>
    <message>
        <source>comment lines</source>
        <translation>コメント行</translation>
    </message>
    <message>
        <source>comments</source>
        <translation>コメント</translation>
    </message>
    <message>
        <source>common and topic words apart</source>
        <translation>一般語と話題語を区別</translation>
    </message>
    <message>
        <source>compares the words on either side</source>
        <translation>前後の単語を比較</translation>
    </message>
    <message>
        <source>complete</source>
        <translation>確定</translation>
    </message>
    <message>
        <source>compound</source>
        <translation>複合語</translation>
    </message>
    <message>
        <source>compound's ending</source>
        <translation>複合語の末尾</translation>
    </message>
    <message>
        <source>compound's part of speech</source>
        <translation>複合語の品詞</translation>
    </message>
    <message>
        <source>confirm, next</source>
        <translation>確認して次へ</translation>
    </message>
    <message>
        <source>confirmed</source>
        <translation>確定済み</translation>
    </message>
    <message>
        <source>constituent ends</source>
        <translation>構成要素の終わり</translation>
    </message>
    <message>
        <source>control characters</source>
        <translation>制御文字</translation>
    </message>
    <message>
        <source>convert it to CTM</source>
        <translation>CTM に変換してください</translation>
    </message>
    <message>
        <source>convert it to SRT or WebVTT with a subtitle editor</source>
        <translation>字幕エディタで SRT か WebVTT に変換してください</translation>
    </message>
    <message>
        <source>convert it to eaf, as EXMARaLDA can</source>
        <translation>EXMARaLDA などで eaf に変換してください</translation>
    </message>
    <message>
        <source>convert its times to seconds</source>
        <translation>時刻を秒に直してください</translation>
    </message>
    <message>
        <source>correct</source>
        <translation>修正</translation>
    </message>
    <message>
        <source>correction</source>
        <translation>修正</translation>
    </message>
    <message>
        <source>decisions: {count:,}</source>
        <translation>判断 {count:,} 件</translation>
    </message>
    <message>
        <source>declares XML entities, which are not read</source>
        <translation>XML の実体宣言を含むファイルは読み込みません</translation>
    </message>
    <message>
        <source>delete</source>
        <translation>削除</translation>
    </message>
    <message>
        <source>delete the words</source>
        <translation>単語を削除</translation>
    </message>
    <message>
        <source>dictionary form</source>
        <translation>辞書形</translation>
    </message>
    <message>
        <source>disputed</source>
        <translation>不一致</translation>
    </message>
    <message>
        <source>doccano JSON Lines</source>
        <translation>doccano JSON Lines</translation>
    </message>
    <message>
        <source>document names</source>
        <translation>文書名</translation>
    </message>
    <message>
        <source>drafts</source>
        <translation>下書き</translation>
    </message>
    <message>
        <source>each entry of 'provenance' needs an 'origin' of typed, imported or accepted</source>
        <translation>'provenance' の各項目には、typed、imported、accepted のいずれかの 'origin' が必要です</translation>
    </message>
    <message>
        <source>each entry of '{0}' must be {1}, but one is {2}</source>
        <translation>'{0}' の各項目は {1} の形にしてください（{2} があります）</translation>
    </message>
    <message>
        <source>each layer builds on the last</source>
        <translation>段階的に推定</translation>
    </message>
    <message>
        <source>each layer from the words alone</source>
        <translation>各層を単語から直接推定</translation>
    </message>
    <message>
        <source>each line of the roll-up captions once</source>
        <translation>ロールアップ字幕の各行を一度だけ読む</translation>
    </message>
    <message>
        <source>each of 'hypotheses' needs a 'text', but one is {0}</source>
        <translation>'hypotheses' の各項目には 'text' が必要です（{0} があります）</translation>
    </message>
    <message>
        <source>each slot needs a first and a last frame</source>
        <translation>各スロットには最初と最後のフレームが必要です</translation>
    </message>
    <message>
        <source>each span must be [start, end, label], but one is {0}</source>
        <translation>各範囲は [start, end, label] の形にしてください（{0} があります）</translation>
    </message>
    <message>
        <source>each word of an 'align' line needs a posterior</source>
        <translation>'align' の行の各単語には事後確率が必要です</translation>
    </message>
    <message>
        <source>earlier corrections</source>
        <translation>これまでの修正</translation>
    </message>
    <message>
        <source>ending</source>
        <translation>語末</translation>
    </message>
    <message>
        <source>ends where {0} should follow; is the file cut short?</source>
        <translation>{0:t}の前でファイルが終わっています。途中で切れていませんか</translation>
    </message>
    <message>
        <source>entities</source>
        <translation>固有表現</translation>
    </message>
    <message>
        <source>every cue as it stands</source>
        <translation>すべての字幕をそのまま読む</translation>
    </message>
    <message>
        <source>every tenth document</source>
        <translation>10 件に 1 件の文書</translation>
    </message>
    <message>
        <source>expected '[' to open a slot, found {0}</source>
        <translation>スロットの始まりの '[' が必要ですが、{0} があります</translation>
    </message>
    <message>
        <source>expected 'from to word graph,acoustic,…', found {0}</source>
        <translation>'from to word graph,acoustic,…' の形が必要ですが、{0} があります</translation>
    </message>
    <message>
        <source>expected (word:posterior), found {0}</source>
        <translation>(単語:事後確率) の形が必要ですが、{0} があります</translation>
    </message>
    <message>
        <source>expected SPEAKER, a recording, a channel, a start, a duration, &lt;NA&gt; &lt;NA&gt; and a name</source>
        <translation>SPEAKER、録音名、チャンネル、開始、長さ、&lt;NA&gt; &lt;NA&gt;、話者名が必要です</translation>
    </message>
    <message>
        <source>expected a JSON object such as {{"text": "…"}}, found {0}</source>
        <translation>{{"text": "…"}} のような JSON オブジェクトが必要ですが、{0} があります</translation>
    </message>
    <message>
        <source>expected a bunsetsu's line, such as '* 2D', before the first word</source>
        <translation>最初の単語の前に、'* 2D' のような文節の行が必要です</translation>
    </message>
    <message>
        <source>expected a cue's times, as in 00:00:01,500 --&gt; 00:00:03,000</source>
        <translation>00:00:01,500 --&gt; 00:00:03,000 のような字幕の時刻が必要です</translation>
    </message>
    <message>
        <source>expected a cue's times, as in 0:00:01.500,0:00:03.000</source>
        <translation>0:00:01.500,0:00:03.000 のような字幕の時刻が必要です</translation>
    </message>
    <message>
        <source>expected a keyword of a mesh and its values, found {0}</source>
        <translation>メッシュのキーワードとその値が必要ですが、{0} があります</translation>
    </message>
    <message>
        <source>expected a line such as 'T1&lt;tab&gt;Person 0 4&lt;tab&gt;Anna'</source>
        <translation>'T1&lt;tab&gt;Person 0 4&lt;tab&gt;Anna' のような行が必要です</translation>
    </message>
    <message>
        <source>expected a line that begins with *, %, @ or a tab</source>
        <translation>*、%、@ またはタブで始まる行が必要です</translation>
    </message>
    <message>
        <source>expected a recording, a channel, a speaker, a start, an end and the words</source>
        <translation>録音名、チャネル、話者、開始時刻、終了時刻、単語列が必要です</translation>
    </message>
    <message>
        <source>expected a recording, a channel, a start, a duration and a word</source>
        <translation>録音名、チャネル、開始時刻、長さ、単語が必要です</translation>
    </message>
    <message>
        <source>expected a tier, a start, an end and an annotation, divided by tabs</source>
        <translation>注釈層、開始時刻、終了時刻、注釈をタブで区切った行が必要です</translation>
    </message>
    <message>
        <source>expected a unit's number and times, or 'spelling &amp; reading'</source>
        <translation>転記単位の番号と時刻、または「基本形 &amp; 発音形」の行が必要です</translation>
    </message>
    <message>
        <source>expected a word and its id</source>
        <translation>単語とその ID が必要です</translation>
    </message>
    <message>
        <source>expected a word and its tag, found only '{0}'</source>
        <translation>単語とそのタグが必要ですが、'{0}' しかありません</translation>
    </message>
    <message>
        <source>expected a word with its reading, dictionary form and part of speech</source>
        <translation>読み、原形、品詞の付いた単語が必要です</translation>
    </message>
    <message>
        <source>expected a word's number and nine more columns, found {0} columns</source>
        <translation>単語番号とそれに続く 9 列が必要ですが、{0} 列あります</translation>
    </message>
    <message>
        <source>expected an utterance, its recording, its start and its end</source>
        <translation>発話 ID、録音名、開始時刻、終了時刻が必要です</translation>
    </message>
    <message>
        <source>expected fields such as W=word, found {0}</source>
        <translation>W=単語 のようなフィールドが必要ですが、{0} があります</translation>
    </message>
    <message>
        <source>expected the fields Start and End, and Text as the last</source>
        <translation>Start と End の欄、および最後に Text の欄が必要です</translation>
    </message>
    <message>
        <source>expected the key of an utterance, as a blank line ends a lattice</source>
        <translation>空行でラティスが終わるので、ここには発話のキーが必要です</translation>
    </message>
    <message>
        <source>expected the words and then their id in brackets, as in 'hello (call_1)'</source>
        <translation>'hello (call_1)' のように、単語列の後に括弧付きの ID が必要です</translation>
    </message>
    <message>
        <source>expected {0} fields divided by commas</source>
        <translation>コンマで区切った {0} 個の欄が必要です</translation>
    </message>
    <message>
        <source>expected {0}, found {1}</source>
        <translation>{0:t}が必要ですが、{1} があります</translation>
    </message>
    <message>
        <source>expected |, - or a space between every two characters</source>
        <translation>文字と文字の間には |、-、空白のいずれかが必要です</translation>
    </message>
    <message>
        <source>export it as CoNLL</source>
        <translation>CoNLL 形式で書き出してください</translation>
    </message>
    <message>
        <source>export it as eaf or TextGrid</source>
        <translation>eaf か TextGrid で書き出してください</translation>
    </message>
    <message>
        <source>export its labels</source>
        <translation>ラベルを書き出してください</translation>
    </message>
    <message>
        <source>fast</source>
        <translation>高速</translation>
    </message>
    <message>
        <source>fastest, many errors</source>
        <translation>最速・誤りが多い</translation>
    </message>
    <message>
        <source>fetch the file with git lfs pull</source>
        <translation>git lfs pull で本体を取得してください</translation>
    </message>
    <message>
        <source>filler</source>
        <translation>フィラー</translation>
    </message>
    <message>
        <source>filler list</source>
        <translation>フィラー一覧</translation>
    </message>
    <message>
        <source>fillers</source>
        <translation>フィラー</translation>
    </message>
    <message>
        <source>fillers predict words too</source>
        <translation>フィラーも単語の予測に使う</translation>
    </message>
    <message>
        <source>fillers predicted in context</source>
        <translation>フィラーを文脈から予測</translation>
    </message>
    <message>
        <source>fillers skipped</source>
        <translation>フィラーを透過</translation>
    </message>
    <message>
        <source>find label</source>
        <translation>ラベル検索</translation>
    </message>
    <message>
        <source>first</source>
        <translation>先頭</translation>
    </message>
    <message>
        <source>first noun's kind</source>
        <translation>先頭の名詞の種類</translation>
    </message>
    <message>
        <source>first suggestions, which improve when you pause</source>
        <translation>暫定の提案を表示中（手を止めると改善します）</translation>
    </message>
    <message>
        <source>first word's {what}</source>
        <translation>先頭語の{what}</translation>
    </message>
    <message>
        <source>footnotes</source>
        <translation>脚注</translation>
    </message>
    <message>
        <source>fragment</source>
        <translation>語断片</translation>
    </message>
    <message>
        <source>frame length</source>
        <translation>フレーム長</translation>
    </message>
    <message>
        <source>further transcriptions of a recording</source>
        <translation>同じ録音の別の書き起こし</translation>
    </message>
    <message>
        <source>getting suggestions ready…</source>
        <translation>提案を準備しています…</translation>
    </message>
    <message>
        <source>give it to this utterance</source>
        <translation>この発話の時刻にする</translation>
    </message>
    <message>
        <source>has a line too long to be read in parts</source>
        <translation>分割して読むには長すぎる行があります</translation>
    </message>
    <message>
        <source>has been moved, deleted or restored, so nothing was saved; open it again</source>
        <translation>移動、削除、または復元されたため、保存していません。開き直してください</translation>
    </message>
    <message>
        <source>has changed since its transcription began; transcribe it afresh</source>
        <translation>文字起こしを始めた後に内容が変わっています。最初から文字起こしをやり直してください</translation>
    </message>
    <message>
        <source>has its sound in a coding that cannot be read; convert it to WAV or FLAC</source>
        <translation>音声の符号化方式に対応していません。WAV か FLAC に変換してください</translation>
    </message>
    <message>
        <source>has more than {0:,} rows</source>
        <translation>{0:,} 行を超えています</translation>
    </message>
    <message>
        <source>has no column '{0}'; its columns are {1}</source>
        <translation>'{0}' という列はありません。ある列: {1}</translation>
    </message>
    <message>
        <source>has no decisions on {0} to score the model against</source>
        <translation>モデルを評価するための {0} の判断がありません</translation>
    </message>
    <message>
        <source>has no sound backup to restore</source>
        <translation>復元できる正常なバックアップがありません</translation>
    </message>
    <message>
        <source>has no sound track</source>
        <translation>音声トラックがありません</translation>
    </message>
    <message>
        <source>has no such channel</source>
        <translation>指定されたチャンネルがありません</translation>
    </message>
    <message>
        <source>has no tier '{0}'; its tiers are {1}</source>
        <translation>'{0}' という注釈層はありません。ある注釈層: {1}</translation>
    </message>
    <message>
        <source>has no tier number {0:g}</source>
        <translation>{0:g} 番の注釈層がありません</translation>
    </message>
    <message>
        <source>has no tokenizer.json; copy that file from the model that it was converted from</source>
        <translation>tokenizer.json がありません。変換元のモデルからコピーしてください</translation>
    </message>
    <message>
        <source>has no turn at the time of any utterance of {0}</source>
        <translation>{0} のどの発話の時刻にも話者区間がありません</translation>
    </message>
    <message>
        <source>has no utterance with both a recogniser's output and a reference or all its words confirmed</source>
        <translation>認識結果と、正解テキストまたは全語の確定の両方がそろった発話がありません</translation>
    </message>
    <message>
        <source>has no words to score the model on</source>
        <translation>モデルを評価するための単語がありません</translation>
    </message>
    <message>
        <source>has {0} cells under {1} columns; put a text that holds the delimiter in quotes</source>
        <translation>{1} 列の表に {0} 個のセルがあります。区切り文字を含むテキストは引用符で囲んでください</translation>
    </message>
    <message>
        <source>has {0} times for {1} slots with {2} words</source>
        <translation>{1} 個のスロット（{2} 語）に対して、時刻が {0} 個あります</translation>
    </message>
    <message>
        <source>head's {what}</source>
        <translation>主辞の{what}</translation>
    </message>
    <message>
        <source>header lines</source>
        <translation>ヘッダー行</translation>
    </message>
    <message>
        <source>holds a damaged model ({0}); get a new copy of it</source>
        <translation>モデルが壊れています（{0}）。入手し直してください</translation>
    </message>
    <message>
        <source>holds a model.bin that is neither a Whisper model nor a text encoder of CTranslate2</source>
        <translation>この model.bin は、CTranslate2 の Whisper モデルでもテキストエンコーダーでもありません</translation>
    </message>
    <message>
        <source>holds files that no export wrote, or that have been changed; choose a new folder</source>
        <translation>書き出したものではないファイルか、変更されたファイルがあります。新しいフォルダーを指定してください</translation>
    </message>
    <message>
        <source>holds more than {0} MB; split it into smaller files</source>
        <translation>{0} MB を超えています。小さいファイルに分けてください</translation>
    </message>
    <message>
        <source>holds more tiers or intervals than its sizes say</source>
        <translation>宣言された数より多くの注釈層か区間があります</translation>
    </message>
    <message>
        <source>holds no content words to find topics in</source>
        <translation>話題を見つけるための内容語がありません</translation>
    </message>
    <message>
        <source>holds no content words to retrieve articles by</source>
        <translation>記事を検索するための内容語がありません</translation>
    </message>
    <message>
        <source>holds no sound that can be decoded; check that it was copied whole</source>
        <translation>読み取れる音声がありません。最後までコピーされているか確認してください</translation>
    </message>
    <message>
        <source>holds no speaker's turn</source>
        <translation>話者区間がありません</translation>
    </message>
    <message>
        <source>holds no speech; the recogniser reports {0}</source>
        <translation>発話がありません。音声認識の応答は {0} です</translation>
    </message>
    <message>
        <source>holds no term; write one a line, with a tab before its label if it has one</source>
        <translation>用語がありません。1 行に一つずつ書き、ラベルがあればタブの後に続けてください</translation>
    </message>
    <message>
        <source>holds no utterance when read as {0}</source>
        <translation>{0:t} として読むと、発話が一つもありません</translation>
    </message>
    <message>
        <source>holds no words</source>
        <translation>単語がありません</translation>
    </message>
    <message>
        <source>holds one of the project's recordings; choose a new folder</source>
        <translation>プロジェクトの録音が入っています。新しいフォルダーを指定してください</translation>
    </message>
    <message>
        <source>holds other weights than the ones asked for: the model has changed</source>
        <translation>指定されたものと重みが違います。モデルが変更されています</translation>
    </message>
    <message>
        <source>holds word ids, not words; put the recogniser's words.txt beside it</source>
        <translation>単語ではなく単語 ID が書かれています。同じフォルダーに認識器の words.txt を置いてください</translation>
    </message>
    <message>
        <source>huggingface.co does not have that revision of {0}</source>
        <translation>{0} のそのリビジョンは huggingface.co にありません</translation>
    </message>
    <message>
        <source>id '{0}' of document '{1}' has another text on line {2}</source>
        <translation>文書 '{1}' の ID '{0}' は、{2} 行目では別のテキストになっています</translation>
    </message>
    <message>
        <source>ideal</source>
        <translation>理想</translation>
    </message>
    <message>
        <source>import it into ELAN and save it as eaf</source>
        <translation>ELAN に取り込んで eaf で保存してください</translation>
    </message>
    <message>
        <source>imported</source>
        <translation>取り込み</translation>
    </message>
    <message>
        <source>in use</source>
        <translation>使用中</translation>
    </message>
    <message>
        <source>inflected form</source>
        <translation>活用形</translation>
    </message>
    <message>
        <source>inflection</source>
        <translation>活用型</translation>
    </message>
    <message>
        <source>inner particle</source>
        <translation>内側の付属語</translation>
    </message>
    <message>
        <source>is JSON of a kind that is not read; it holds {0}</source>
        <translation>対応していない種類の JSON です。内容は {0} です</translation>
    </message>
    <message>
        <source>is JSON of a kind that is not read; it holds {0}. To take only the text, choose the format jsonl</source>
        <translation>対応していない種類の JSON です。内容は {0} です。テキストだけを取り込むには、形式に jsonl を選んでください</translation>
    </message>
    <message>
        <source>is Kaldi's list of words, not speech; open the lattice or sausage file beside it</source>
        <translation>Kaldi の単語リストで、発話ではありません。同じフォルダーのラティスかソーセージのファイルを開いてください</translation>
    </message>
    <message>
        <source>is RTTM, which says who speaks when but holds no words; import it into the project that has the transcript</source>
        <translation>RTTM には誰がいつ話したかだけがあり、本文がありません。書き起こしのあるプロジェクトに取り込んでください</translation>
    </message>
    <message>
        <source>is XML, but neither ELAN's nor the CSJ's</source>
        <translation>XML ですが、ELAN の形式でも CSJ の形式でもありません</translation>
    </message>
    <message>
        <source>is a binary archive of Kaldi; write it as text first, as with lattice-copy … ark,t:FILE</source>
        <translation>Kaldi のバイナリアーカイブです。lattice-copy … ark,t:FILE などで、先にテキストにしてください</translation>
    </message>
    <message>
        <source>is a damaged model: it was cut short or altered, and its checksum does not match</source>
        <translation>モデルが壊れています。途中で切れたか書き換えられていて、チェックサムが合いません</translation>
    </message>
    <message>
        <source>is a directory</source>
        <translation>フォルダーです</translation>
    </message>
    <message>
        <source>is a file of Praat, but a {0} and no TextGrid</source>
        <translation>Praat のファイルですが、TextGrid ではなく {0} です</translation>
    </message>
    <message>
        <source>is a file, and a speech corpus is a folder; choose a new name</source>
        <translation>これはファイルです。音声コーパスはフォルダーなので、新しい名前を指定してください</translation>
    </message>
    <message>
        <source>is a file, but a project is a folder</source>
        <translation>これはファイルです。プロジェクトにはフォルダーを指定してください</translation>
    </message>
    <message>
        <source>is a model for '{0}', which needs a newer Spoken Studio</source>
        <translation>'{0}' のモデルです。より新しい Spoken Studio が必要です</translation>
    </message>
    <message>
        <source>is a model for {0}, not a language model</source>
        <translation>{0} のモデルで、言語モデルではありません</translation>
    </message>
    <message>
        <source>is a model for {0}, not for {1}</source>
        <translation>{0} のモデルで、{1} のモデルではありません</translation>
    </message>
    <message>
        <source>is a model of format {0}, newer than this program's {1}; update Spoken Studio</source>
        <translation>形式 {0} のモデルで、このプログラムの形式 {1} より新しいものです。Spoken Studio を更新してください</translation>
    </message>
    <message>
        <source>is a predicate</source>
        <translation>述語かどうか</translation>
    </message>
    <message>
        <source>is a project of format {0}, newer than this program's {1}; update Spoken Studio</source>
        <translation>形式 {0} のプロジェクトで、このプログラムの形式 {1} より新しいものです。Spoken Studio を更新してください</translation>
    </message>
    <message>
        <source>is a recording, not a transcript; make one with: spokenstudio transcribe PROJECT {0}</source>
        <translation>書き起こしではなく録音です。spokenstudio transcribe PROJECT {0} で書き起こせます</translation>
    </message>
    <message>
        <source>is being changed by another window or command; nothing was saved, so try again in a moment</source>
        <translation>別のウィンドウかコマンドが変更中のため、保存していません。少し待ってからやり直してください</translation>
    </message>
    <message>
        <source>is being transcribed by another window or command</source>
        <translation>ほかのウィンドウまたはコマンドが文字起こし中です</translation>
    </message>
    <message>
        <source>is damaged, and has been left as it is; `spokenstudio restore` brings back a backup</source>
        <translation>壊れているため、手を付けていません。`spokenstudio restore` でバックアップから復元できます</translation>
    </message>
    <message>
        <source>is empty</source>
        <translation>空のファイルです</translation>
    </message>
    <message>
        <source>is empty, so it holds no utterance</source>
        <translation>空のファイルで、発話がありません</translation>
    </message>
    <message>
        <source>is missing from its project; `spokenstudio restore` brings back a backup, or choose another folder</source>
        <translation>プロジェクトから失われています。`spokenstudio restore` でバックアップから復元するか、別のフォルダーを選んでください</translation>
    </message>
    <message>
        <source>is not a Spoken Studio model</source>
        <translation>Spoken Studio のモデルではありません</translation>
    </message>
    <message>
        <source>is not a Word document that can be read; save it again as docx</source>
        <translation>Word 文書として読めません。docx で保存し直してください</translation>
    </message>
    <message>
        <source>is not a folder that holds a model</source>
        <translation>モデルの入ったフォルダーではありません</translation>
    </message>
    <message>
        <source>is not a model that Spoken Studio wrote ({0})</source>
        <translation>Spoken Studio が書き出したモデルではありません（{0}）</translation>
    </message>
    <message>
        <source>is not a project: it has no {0}</source>
        <translation>{0} がないので、プロジェクトではありません</translation>
    </message>
    <message>
        <source>is not a recording, or is damaged; check that it was copied whole and plays elsewhere</source>
        <translation>録音ファイルではないか、壊れています。最後までコピーされているか、他のアプリで再生できるかを確認してください</translation>
    </message>
    <message>
        <source>is not an ARPA model: no line says {0}</source>
        <translation>{0} の行がないので、ARPA モデルではありません</translation>
    </message>
    <message>
        <source>is not an xlsx workbook that can be read; save it again from the spreadsheet</source>
        <translation>読み込める xlsx ブックではありません。表計算ソフトで保存し直してください</translation>
    </message>
    <message>
        <source>is not text in UTF-8, UTF-16, CP932, EUC-JP or Windows-1252; name its encoding</source>
        <translation>UTF-8、UTF-16、CP932、EUC-JP、Windows-1252 のどのテキストでもありません。文字コードを指定してください</translation>
    </message>
    <message>
        <source>is not {0} text; choose another encoding</source>
        <translation>{0} のテキストではありません。別の文字コードを選んでください</translation>
    </message>
    <message>
        <source>is read-only, so the change was not made; copy the project to a folder you can write to</source>
        <translation>読み取り専用のため、変更していません。書き込めるフォルダーにプロジェクトをコピーしてください</translation>
    </message>
    <message>
        <source>is the current folder; name a new folder for the corpus</source>
        <translation>現在の作業フォルダーです。コーパス用に新しいフォルダーを指定してください</translation>
    </message>
    <message>
        <source>is the name of a project's own file; choose another</source>
        <translation>プロジェクト自身のファイルの名前です。別の名前にしてください</translation>
    </message>
    <message>
        <source>is too long for a WAV file; choose a lower sample rate</source>
        <translation>WAV ファイルにするには長すぎます。サンプリング周波数を下げてください</translation>
    </message>
    <message>
        <source>is {0} JSON, which is not read; it holds {1}</source>
        <translation>{0} の JSON には対応していません。内容は {1} です</translation>
    </message>
    <message>
        <source>is {0}, not text; save it as text, CSV or xlsx</source>
        <translation>{0:t}で、テキストではありません。テキスト、CSV、xlsx のいずれかで保存してください</translation>
    </message>
    <message>
        <source>is {0}, which is not read; {1}</source>
        <translation>{0}は読み込めません。{1}</translation>
    </message>
    <message>
        <source>is {0}, which is not read; {1}. --format text reads its lines as they stand</source>
        <translation>{0}は読み込めません。{1}。形式をプレーンテキスト（--format text）にすると、各行をそのまま読みます</translation>
    </message>
    <message>
        <source>it cannot suggest {0}, renamed or removed since it was trained</source>
        <translation>{0} は学習後に名前が変わったか削除されたため、提案できません</translation>
    </message>
    <message>
        <source>it lacks {0}</source>
        <translation>{0} がありません</translation>
    </message>
    <message>
        <source>its number of attention heads does not suit its weights</source>
        <translation>アテンションヘッドの数が重みと合いません</translation>
    </message>
    <message>
        <source>its tasks link to recordings, and nobody has transcribed any of them</source>
        <translation>タスクは録音へのリンクだけで、書き起こしが一つもありません</translation>
    </message>
    <message>
        <source>its tokenizer has more tokens than its weights</source>
        <translation>トークナイザーの語彙数が重みの語彙数を超えています</translation>
    </message>
    <message>
        <source>joins turns while they stay alike</source>
        <translation>似ている間はターンをつなぐ</translation>
    </message>
    <message>
        <source>karaoke timings</source>
        <translation>カラオケのタイミング</translation>
    </message>
    <message>
        <source>keys</source>
        <translation>キー一覧</translation>
    </message>
    <message>
        <source>label</source>
        <translation>ラベル</translation>
    </message>
    <message>
        <source>labels of a recording's regions</source>
        <translation>録音の区間のラベル</translation>
    </message>
    <message>
        <source>labels of whole texts</source>
        <translation>テキスト全体のラベル</translation>
    </message>
    <message>
        <source>language model</source>
        <translation>言語モデル</translation>
    </message>
    <message>
        <source>last</source>
        <translation>末尾</translation>
    </message>
    <message>
        <source>last noun</source>
        <translation>末尾の名詞</translation>
    </message>
    <message>
        <source>last noun's kind</source>
        <translation>末尾の名詞の種類</translation>
    </message>
    <message>
        <source>last predicate's {what}</source>
        <translation>前の述語の{what}</translation>
    </message>
    <message>
        <source>learns from your boundaries</source>
        <translation>付けた境界から学習</translation>
    </message>
    <message>
        <source>length in words</source>
        <translation>語数</translation>
    </message>
    <message>
        <source>likeliest error</source>
        <translation>誤りらしい語</translation>
    </message>
    <message>
        <source>line breaks</source>
        <translation>改行</translation>
    </message>
    <message>
        <source>line {number}</source>
        <translation>{number} 行目</translation>
    </message>
    <message>
        <source>lines above a cue's times</source>
        <translation>字幕の時刻の上の行</translation>
    </message>
    <message>
        <source>lines above the first cue</source>
        <translation>最初の字幕より前の行</translation>
    </message>
    <message>
        <source>lines above the first time</source>
        <translation>最初の時刻より前の行</translation>
    </message>
    <message>
        <source>lines of %{0}</source>
        <translation>%{0} の行</translation>
    </message>
    <message>
        <source>lines of front matter or stage directions</source>
        <translation>前付けやト書きの行</translation>
    </message>
    <message>
        <source>lines that are no dialogue</source>
        <translation>台詞でない行</translation>
    </message>
    <message>
        <source>lines that are no speaker's turn</source>
        <translation>話者区間でない行</translation>
    </message>
    <message>
        <source>lines without a time</source>
        <translation>時刻のない行</translation>
    </message>
    <message>
        <source>link</source>
        <translation>係り受け</translation>
    </message>
    <message>
        <source>links</source>
        <translation>リンク</translation>
    </message>
    <message>
        <source>logistic regression, best path</source>
        <translation>ロジスティック回帰と最適経路</translation>
    </message>
    <message>
        <source>logistic regression, then a CRF</source>
        <translation>ロジスティック回帰と CRF</translation>
    </message>
    <message>
        <source>long turn</source>
        <translation>長いターン</translation>
    </message>
    <message>
        <source>long turn before</source>
        <translation>前のターンが長い</translation>
    </message>
    <message>
        <source>long turn next</source>
        <translation>次のターンが長い</translation>
    </message>
    <message>
        <source>looks like {what}</source>
        <translation>{what}らしい形</translation>
    </message>
    <message>
        <source>manual</source>
        <translation>人手境界</translation>
    </message>
    <message>
        <source>marks of a change of speaker</source>
        <translation>話者交替の印</translation>
    </message>
    <message>
        <source>markup</source>
        <translation>タグ</translation>
    </message>
    <message>
        <source>may be in {0}, or in {1} or the like; name its encoding</source>
        <translation>{0} か、{1} などの文字コードか判別できません。文字コードを指定してください</translation>
    </message>
    <message>
        <source>meta fields</source>
        <translation>メタ情報</translation>
    </message>
    <message>
        <source>middle</source>
        <translation>中間</translation>
    </message>
    <message>
        <source>minutes each</source>
        <translation>分ごと</translation>
    </message>
    <message>
        <source>model {number} is kept, and nothing retrains</source>
        <translation>モデル {number} に固定（再学習なし）</translation>
    </message>
    <message>
        <source>move</source>
        <translation>移動</translation>
    </message>
    <message>
        <source>much said in 20 turns</source>
        <translation>以後 20 ターンの発話量</translation>
    </message>
    <message>
        <source>much said in 20 turns before</source>
        <translation>直前 20 ターンの発話量</translation>
    </message>
    <message>
        <source>much said in 3 turns</source>
        <translation>以後 3 ターンの発話量</translation>
    </message>
    <message>
        <source>much said in 3 turns before</source>
        <translation>直前 3 ターンの発話量</translation>
    </message>
    <message>
        <source>much said in 8 turns</source>
        <translation>以後 8 ターンの発話量</translation>
    </message>
    <message>
        <source>much said in 8 turns before</source>
        <translation>直前 8 ターンの発話量</translation>
    </message>
    <message>
        <source>name</source>
        <translation>名前</translation>
    </message>
    <message>
        <source>names none of the recordings of {0}; its first is '{1}'</source>
        <translation>{0} と共通する録音がありません。このファイルの最初の録音は '{1}' です</translation>
    </message>
    <message>
        <source>names or labels</source>
        <translation>名前やラベル</translation>
    </message>
    <message>
        <source>names the recording '{0}', but no document has that name; name the file after the document</source>
        <translation>録音名は「{0}」ですが、その名前の文書がありません。ファイル名を文書名に合わせてください</translation>
    </message>
    <message>
        <source>near the beginning</source>
        <translation>冒頭付近</translation>
    </message>
    <message>
        <source>near the end</source>
        <translation>末尾付近</translation>
    </message>
    <message>
        <source>near the middle</source>
        <translation>中盤付近</translation>
    </message>
    <message>
        <source>neighbouring character</source>
        <translation>隣の文字</translation>
    </message>
    <message>
        <source>neighbouring script</source>
        <translation>隣の文字種</translation>
    </message>
    <message>
        <source>neither</source>
        <translation>どちらでもない</translation>
    </message>
    <message>
        <source>network</source>
        <translation>ネットワーク</translation>
    </message>
    <message>
        <source>networks</source>
        <translation>ネットワーク</translation>
    </message>
    <message>
        <source>new speaker</source>
        <translation>新しい話者</translation>
    </message>
    <message>
        <source>next alternative</source>
        <translation>次の候補</translation>
    </message>
    <message>
        <source>next bunsetsu's {what}</source>
        <translation>次の文節の{what}</translation>
    </message>
    <message>
        <source>next constituent's {what}</source>
        <translation>次の構成要素の{what}</translation>
    </message>
    <message>
        <source>next phrase's {what}</source>
        <translation>次の句の{what}</translation>
    </message>
    <message>
        <source>next predicate's {what}</source>
        <translation>次の述語の{what}</translation>
    </message>
    <message>
        <source>next speaker was long silent</source>
        <translation>次の話者が久しぶりに発言</translation>
    </message>
    <message>
        <source>next suggestion</source>
        <translation>次の提案</translation>
    </message>
    <message>
        <source>next uncertain</source>
        <translation>次の不確かな語</translation>
    </message>
    <message>
        <source>no '{0}' follows; is the file cut short?</source>
        <translation>この後に '{0}' がありません。ファイルが途中で切れていませんか</translation>
    </message>
    <message>
        <source>no boundary</source>
        <translation>境界なし</translation>
    </message>
    <message>
        <source>no column holds text; name one as text=NAME. The columns are {0}</source>
        <translation>テキストの列が見つかりません。text=列名 の形で指定してください。ある列: {0}</translation>
    </message>
    <message>
        <source>no content word</source>
        <translation>内容語なし</translation>
    </message>
    <message>
        <source>no content words to find topics in: add some text, or leave out fewer speakers</source>
        <translation>話題の推定に使える内容語がありません。テキストを追加するか、除外する話者を減らしてください</translation>
    </message>
    <message>
        <source>no labels yet: tag an entity or two</source>
        <translation>ラベルがまだありません。固有表現をいくつか付けてください</translation>
    </message>
    <message>
        <source>no network has a reference yet: import a transcript with the same ids, or confirm the words</source>
        <translation>正解テキストのあるネットワークがまだありません。同じ ID の書き起こしを取り込むか、単語を確認済みにしてください</translation>
    </message>
    <message>
        <source>no path leads from the lattice's start to its end; is the file cut short?</source>
        <translation>ラティスの始点から終点への経路がありません。ファイルが途中で切れていませんか</translation>
    </message>
    <message>
        <source>no recording</source>
        <translation>録音なし</translation>
    </message>
    <message>
        <source>no sound between its times</source>
        <translation>その時刻に音声がない</translation>
    </message>
    <message>
        <source>no space before</source>
        <translation>前に空白がない</translation>
    </message>
    <message>
        <source>no space left on device</source>
        <translation>ディスクに空きがありません</translation>
    </message>
    <message>
        <source>no speakers</source>
        <translation>話者を付けない</translation>
    </message>
    <message>
        <source>no such file or directory</source>
        <translation>ファイルかフォルダーが見つかりません</translation>
    </message>
    <message>
        <source>no suggestions: {reason}</source>
        <translation>提案なし: {reason}</translation>
    </message>
    <message>
        <source>no text</source>
        <translation>テキストがない</translation>
    </message>
    <message>
        <source>no times</source>
        <translation>時刻がない</translation>
    </message>
    <message>
        <source>no topic is decided in their document</source>
        <translation>文書に話題の判断がない</translation>
    </message>
    <message>
        <source>no topic start</source>
        <translation>話題の継続</translation>
    </message>
    <message>
        <source>no utterance has '{0}' in its meta; the subject can be one of {1}</source>
        <translation>meta に '{0}' を持つ発話がありません。主題には次のものが使えます: {1}</translation>
    </message>
    <message>
        <source>no utterance has all its words confirmed yet, so there is nothing to score</source>
        <translation>全語が確定した発話がまだないため、評価できません</translation>
    </message>
    <message>
        <source>no word's tag is known</source>
        <translation>タグの確定した単語がない</translation>
    </message>
    <message>
        <source>no {mark}</source>
        <translation>{mark}なし</translation>
    </message>
    <message>
        <source>nodes</source>
        <translation>ノード</translation>
    </message>
    <message>
        <source>none</source>
        <translation>なし</translation>
    </message>
    <message>
        <source>not an entity</source>
        <translation>固有表現ではない</translation>
    </message>
    <message>
        <source>not complete, and this format cannot say “unknown”</source>
        <translation>未確定で、この形式では「不明」を表せない</translation>
    </message>
    <message>
        <source>not confirmed</source>
        <translation>未確認</translation>
    </message>
    <message>
        <source>not here</source>
        <translation>話題の継続</translation>
    </message>
    <message>
        <source>not in the dictionary</source>
        <translation>未知語</translation>
    </message>
    <message>
        <source>not valid JSON at column {0}: {1}</source>
        <translation>{0} 桁目が JSON として正しくありません: {1}</translation>
    </message>
    <message>
        <source>not valid JSON: the list is never closed; is the file cut short?</source>
        <translation>JSON のリストが閉じていません。ファイルが途中で切れていませんか</translation>
    </message>
    <message>
        <source>not valid XML: {0}</source>
        <translation>XML として正しくありません: {0}</translation>
    </message>
    <message>
        <source>notes</source>
        <translation>メモ</translation>
    </message>
    <message>
        <source>nothing</source>
        <translation>なし</translation>
    </message>
    <message>
        <source>nothing but fillers</source>
        <translation>フィラーしかない</translation>
    </message>
    <message>
        <source>nothing is decided yet, so there is nothing to score</source>
        <translation>判断がまだないため、評価できません</translation>
    </message>
    <message>
        <source>nothing is decided, so there is nothing to learn</source>
        <translation>判断がなく、学習できるものがない</translation>
    </message>
    <message>
        <source>notices of the program</source>
        <translation>ソフトのお知らせ</translation>
    </message>
    <message>
        <source>now</source>
        <translation>現在</translation>
    </message>
    <message>
        <source>one class only: every decided word is an entity, so mark some as outside</source>
        <translation>判断済みの単語がすべて固有表現です。いくつかを対象外にしてください</translation>
    </message>
    <message>
        <source>one class only: everything decided is outside, so tag an entity</source>
        <translation>判断済みの単語がすべて対象外です。固有表現を付けてください</translation>
    </message>
    <message>
        <source>open the cha file instead</source>
        <translation>代わりに cha ファイルを開いてください</translation>
    </message>
    <message>
        <source>open the text that it was made from</source>
        <translation>元のテキストを開いてください</translation>
    </message>
    <message>
        <source>open the transcript instead</source>
        <translation>代わりに書き起こしを開いてください</translation>
    </message>
    <message>
        <source>opening phrase</source>
        <translation>切り出しの表現</translation>
    </message>
    <message>
        <source>opening phrase in the turn before</source>
        <translation>前のターンに切り出しの表現</translation>
    </message>
    <message>
        <source>other keys</source>
        <translation>その他のキー</translation>
    </message>
    <message>
        <source>outside</source>
        <translation>対象外</translation>
    </message>
    <message>
        <source>outside marks</source>
        <translation>対象外のマーク</translation>
    </message>
    <message>
        <source>paragraphs outside the table</source>
        <translation>表の外の段落</translation>
    </message>
    <message>
        <source>part of speech</source>
        <translation>品詞</translation>
    </message>
    <message>
        <source>partial-crfsuite training data</source>
        <translation>partial-crfsuite 学習データ</translation>
    </message>
    <message>
        <source>particle</source>
        <translation>付属語</translation>
    </message>
    <message>
        <source>parts of speech after a +</source>
        <translation>「+」の後の品詞</translation>
    </message>
    <message>
        <source>pause</source>
        <translation>ポーズの長さ</translation>
    </message>
    <message>
        <source>pause before</source>
        <translation>直前のポーズ</translation>
    </message>
    <message>
        <source>pause in seconds</source>
        <translation>ポーズの秒数</translation>
    </message>
    <message>
        <source>pause or play</source>
        <translation>一時停止／再生</translation>
    </message>
    <message>
        <source>pause, for this talk</source>
        <translation>この談話でのポーズの長さ</translation>
    </message>
    <message>
        <source>permission denied</source>
        <translation>アクセスが許可されていません</translation>
    </message>
    <message>
        <source>place among the nouns</source>
        <translation>名詞列内の位置</translation>
    </message>
    <message>
        <source>place in the turn</source>
        <translation>ターン内の位置</translation>
    </message>
    <message>
        <source>play</source>
        <translation>再生</translation>
    </message>
    <message>
        <source>pointwise logistic regression</source>
        <translation>点予測のロジスティック回帰</translation>
    </message>
    <message>
        <source>press Enter to type</source>
        <translation>Enter で入力</translation>
    </message>
    <message>
        <source>previous bunsetsu's {what}</source>
        <translation>前の文節の{what}</translation>
    </message>
    <message>
        <source>previous constituent's {what}</source>
        <translation>前の構成要素の{what}</translation>
    </message>
    <message>
        <source>previous phrase's {what}</source>
        <translation>前の句の{what}</translation>
    </message>
    <message>
        <source>punctuation marks</source>
        <translation>句読点</translation>
    </message>
    <message>
        <source>put the cursor on the word that should begin the second utterance</source>
        <translation>後半の発話の先頭にする単語にカーソルを置いてください</translation>
    </message>
    <message>
        <source>put the playhead inside the utterance, where it should be split</source>
        <translation>発話の中の分割したい位置に再生位置を置いてください</translation>
    </message>
    <message>
        <source>quotation marks around a cell removed</source>
        <translation>セルを囲む引用符を取り除く</translation>
    </message>
    <message>
        <source>quotation marks as part of the text</source>
        <translation>引用符を本文の一部とする</translation>
    </message>
    <message>
        <source>read</source>
        <translation>読み込み</translation>
    </message>
    <message>
        <source>ready</source>
        <translation>使用可能</translation>
    </message>
    <message>
        <source>recommended</source>
        <translation>推奨</translation>
    </message>
    <message>
        <source>recordings whose result is not in this file</source>
        <translation>結果がこのファイルにない録音</translation>
    </message>
    <message>
        <source>recordings without a transcription</source>
        <translation>書き起こしのない録音</translation>
    </message>
    <message>
        <source>recordings without an accepted transcript</source>
        <translation>承認された書き起こしのない録音</translation>
    </message>
    <message>
        <source>reject</source>
        <translation>却下</translation>
    </message>
    <message>
        <source>rejected or ignored answers</source>
        <translation>却下または無視された回答</translation>
    </message>
    <message>
        <source>rejected suggestions</source>
        <translation>却下した提案</translation>
    </message>
    <message>
        <source>relations</source>
        <translation>関係</translation>
    </message>
    <message>
        <source>results of the first pass</source>
        <translation>第1パスの結果</translation>
    </message>
    <message>
        <source>results of the type '{0}'</source>
        <translation>種類が「{0}」の結果</translation>
    </message>
    <message>
        <source>rows of other tables</source>
        <translation>ほかの表の行</translation>
    </message>
    <message>
        <source>rows of tables</source>
        <translation>表の行</translation>
    </message>
    <message>
        <source>rule</source>
        <translation>規則</translation>
    </message>
    <message>
        <source>rule = English</source>
        <translation>規則: 英語</translation>
    </message>
    <message>
        <source>rule = a case before a noun</source>
        <translation>規則: 名詞の前の格要素</translation>
    </message>
    <message>
        <source>rule = a clause</source>
        <translation>規則: 節</translation>
    </message>
    <message>
        <source>rule = a clause that goes on</source>
        <translation>規則: 後に続く節</translation>
    </message>
    <message>
        <source>rule = a comma</source>
        <translation>規則: 読点</translation>
    </message>
    <message>
        <source>rule = a condition</source>
        <translation>規則: 条件節</translation>
    </message>
    <message>
        <source>rule = a conjunction</source>
        <translation>規則: 接続詞</translation>
    </message>
    <message>
        <source>rule = a continuing form</source>
        <translation>規則: 連用形</translation>
    </message>
    <message>
        <source>rule = a dot in a name</source>
        <translation>規則: 名前の中のピリオド</translation>
    </message>
    <message>
        <source>rule = a final particle</source>
        <translation>規則: 終助詞</translation>
    </message>
    <message>
        <source>rule = a full stop</source>
        <translation>規則: 句点</translation>
    </message>
    <message>
        <source>rule = a joining particle</source>
        <translation>規則: 接続助詞</translation>
    </message>
    <message>
        <source>rule = a large break</source>
        <translation>規則: 大きな切れ目</translation>
    </message>
    <message>
        <source>rule = a long pause</source>
        <translation>規則: 長いポーズ</translation>
    </message>
    <message>
        <source>rule = a modifier of a noun</source>
        <translation>規則: 連体修飾</translation>
    </message>
    <message>
        <source>rule = a plain ending</source>
        <translation>規則: 普通体の文末</translation>
    </message>
    <message>
        <source>rule = a polite ending</source>
        <translation>規則: 丁寧体の文末</translation>
    </message>
    <message>
        <source>rule = a predicate at an utterance's end</source>
        <translation>規則: 発話末の述語</translation>
    </message>
    <message>
        <source>rule = a quotation</source>
        <translation>規則: 引用節</translation>
    </message>
    <message>
        <source>rule = a short pause</source>
        <translation>規則: 短いポーズ</translation>
    </message>
    <message>
        <source>rule = a strong clause end and a break</source>
        <translation>規則: 強境界と切れ目</translation>
    </message>
    <message>
        <source>rule = a topic</source>
        <translation>規則: 主題の「は」</translation>
    </message>
    <message>
        <source>rule = after a noun of time</source>
        <translation>規則: 時を表す名詞の後</translation>
    </message>
    <message>
        <source>rule = after a prefix</source>
        <translation>規則: 接頭辞の後</translation>
    </message>
    <message>
        <source>rule = after punctuation</source>
        <translation>規則: 句読点の後</translation>
    </message>
    <message>
        <source>rule = an English utterance's end</source>
        <translation>規則: 英語の発話末</translation>
    </message>
    <message>
        <source>rule = an abbreviation</source>
        <translation>規則: 略語</translation>
    </message>
    <message>
        <source>rule = an absolute clause end</source>
        <translation>規則: 絶対境界</translation>
    </message>
    <message>
        <source>rule = an interjection</source>
        <translation>規則: 感動詞</translation>
    </message>
    <message>
        <source>rule = an unfinished phrase</source>
        <translation>規則: 言いかけの句</translation>
    </message>
    <message>
        <source>rule = before a helping verb</source>
        <translation>規則: 補助動詞の前</translation>
    </message>
    <message>
        <source>rule = before a particle</source>
        <translation>規則: 助詞の前</translation>
    </message>
    <message>
        <source>rule = before a particle or an ending</source>
        <translation>規則: 付属語・接尾辞の前</translation>
    </message>
    <message>
        <source>rule = before a predicate</source>
        <translation>規則: 述語の前</translation>
    </message>
    <message>
        <source>rule = before punctuation</source>
        <translation>規則: 句読点の前</translation>
    </message>
    <message>
        <source>rule = before the last predicate</source>
        <translation>規則: 文末の述語の前</translation>
    </message>
    <message>
        <source>rule = beside a symbol</source>
        <translation>規則: 記号の隣</translation>
    </message>
    <message>
        <source>rule = compound noun</source>
        <translation>規則: 複合名詞</translation>
    </message>
    <message>
        <source>rule = copula</source>
        <translation>規則: コピュラ</translation>
    </message>
    <message>
        <source>rule = edge of a filler</source>
        <translation>規則: フィラーの端</translation>
    </message>
    <message>
        <source>rule = end of an utterance</source>
        <translation>規則: 発話末</translation>
    </message>
    <message>
        <source>rule = filler</source>
        <translation>規則: フィラー</translation>
    </message>
    <message>
        <source>rule = full stop</source>
        <translation>規則: 句点</translation>
    </message>
    <message>
        <source>rule = full stop after a predicate</source>
        <translation>規則: 述語の後の句点</translation>
    </message>
    <message>
        <source>rule = inside a bunsetsu</source>
        <translation>規則: 文節の内部</translation>
    </message>
    <message>
        <source>rule = inside a dictionary word</source>
        <translation>規則: 辞書の語の内部</translation>
    </message>
    <message>
        <source>rule = no rule</source>
        <translation>規則: 該当なし</translation>
    </message>
    <message>
        <source>rule = nothing follows</source>
        <translation>規則: 後続なし</translation>
    </message>
    <message>
        <source>rule = noun and light verb</source>
        <translation>規則: 名詞＋軽動詞</translation>
    </message>
    <message>
        <source>rule = polite て</source>
        <translation>規則: 丁寧形＋て</translation>
    </message>
    <message>
        <source>rule = the end of a turn</source>
        <translation>規則: ターン末</translation>
    </message>
    <message>
        <source>rule = かもしれない</source>
        <translation>規則: かもしれない</translation>
    </message>
    <message>
        <source>rule = けど, が or し</source>
        <translation>規則: けど・が・し</translation>
    </message>
    <message>
        <source>rule = と between nouns</source>
        <translation>規則: 名詞間の「と」</translation>
    </message>
    <message>
        <source>rule = という</source>
        <translation>規則: という</translation>
    </message>
    <message>
        <source>rule = について and the like</source>
        <translation>規則: 「について」など</translation>
    </message>
    <message>
        <source>rule = ので or のに</source>
        <translation>規則: ので・のに</translation>
    </message>
    <message>
        <source>said again</source>
        <translation>言い直し</translation>
    </message>
    <message>
        <source>save it as docx or plain text</source>
        <translation>docx かテキストで保存してください</translation>
    </message>
    <message>
        <source>save it as docx or xlsx, without a password</source>
        <translation>パスワードなしの docx か xlsx で保存してください</translation>
    </message>
    <message>
        <source>save it as xlsx or CSV</source>
        <translation>xlsx か CSV で保存してください</translation>
    </message>
    <message>
        <source>script</source>
        <translation>文字種</translation>
    </message>
    <message>
        <source>script and length</source>
        <translation>文字種と長さ</translation>
    </message>
    <message>
        <source>second bunsetsu's {what}</source>
        <translation>2 つ先の文節の{what}</translation>
    </message>
    <message>
        <source>second labels of a span</source>
        <translation>スパンの二つ目以降のラベル</translation>
    </message>
    <message>
        <source>second speaker before falls silent</source>
        <translation>2 つ前の話者が以後沈黙</translation>
    </message>
    <message>
        <source>segments</source>
        <translation>区間</translation>
    </message>
    <message>
        <source>segments without words</source>
        <translation>語のない区間</translation>
    </message>
    <message>
        <source>select</source>
        <translation>選択</translation>
    </message>
    <message>
        <source>sentence</source>
        <translation>文境界</translation>
    </message>
    <message>
        <source>several annotations have the id '{0}', so it is unclear which one this refers to</source>
        <translation>ID '{0}' の注釈が複数あり、どれを参照しているのか分かりません</translation>
    </message>
    <message>
        <source>slot {0} is given twice</source>
        <translation>スロット {0} が二度書かれています</translation>
    </message>
    <message>
        <source>slot {0} of 'network' needs words with posteriors of 0 or more</source>
        <translation>'network' のスロット {0} には、事後確率が 0 以上の単語が必要です</translation>
    </message>
    <message>
        <source>spaCy training data</source>
        <translation>spaCy の学習データ</translation>
    </message>
    <message>
        <source>space</source>
        <translation>空白</translation>
    </message>
    <message>
        <source>spaces in labels</source>
        <translation>ラベル内の空白</translation>
    </message>
    <message>
        <source>spaces inside words</source>
        <translation>単語内の空白</translation>
    </message>
    <message>
        <source>spans that are not inside one paragraph</source>
        <translation>一つの段落に収まらないスパン</translation>
    </message>
    <message>
        <source>speaker</source>
        <translation>話者</translation>
    </message>
    <message>
        <source>speaker before falls silent</source>
        <translation>前の話者が以後沈黙</translation>
    </message>
    <message>
        <source>speaker before opened the meeting</source>
        <translation>前が会議の最初の話者</translation>
    </message>
    <message>
        <source>speaker before talks often</source>
        <translation>前が発言の多い話者</translation>
    </message>
    <message>
        <source>speaker before was long silent</source>
        <translation>前の話者が久しぶりに発言</translation>
    </message>
    <message>
        <source>speaker changes</source>
        <translation>話者の交替</translation>
    </message>
    <message>
        <source>speaker falls silent</source>
        <translation>話者が以後沈黙</translation>
    </message>
    <message>
        <source>speaker opened the meeting</source>
        <translation>会議の最初の話者</translation>
    </message>
    <message>
        <source>speaker talks often</source>
        <translation>発言の多い話者</translation>
    </message>
    <message>
        <source>speaker was long silent</source>
        <translation>話者が久しぶりに発言</translation>
    </message>
    <message>
        <source>speakers</source>
        <translation>話者</translation>
    </message>
    <message>
        <source>speakers that an import would misread</source>
        <translation>取り込み直すと誤って読まれる話者</translation>
    </message>
    <message>
        <source>speech and base, mixed</source>
        <translation>話し言葉とベースの線形補間</translation>
    </message>
    <message>
        <source>split</source>
        <translation>分割</translation>
    </message>
    <message>
        <source>starts or ends that are no times</source>
        <translation>時刻として読めない開始・終了</translation>
    </message>
    <message>
        <source>stop typing</source>
        <translation>入力を終了</translation>
    </message>
    <message>
        <source>store</source>
        <translation>保存</translation>
    </message>
    <message>
        <source>strong</source>
        <translation>強境界</translation>
    </message>
    <message>
        <source>suggestions follow your edits, and improve when you pause</source>
        <translation>編集を提案に反映中（手を止めるとさらに改善します）</translation>
    </message>
    <message>
        <source>suggestions have learnt from all your decisions</source>
        <translation>すべての判断を学習済み</translation>
    </message>
    <message>
        <source>support vector machines</source>
        <translation>サポートベクターマシン</translation>
    </message>
    <message>
        <source>term list</source>
        <translation>用語リスト</translation>
    </message>
    <message>
        <source>test</source>
        <translation>テスト</translation>
    </message>
    <message>
        <source>text</source>
        <translation>テキスト</translation>
    </message>
    <message>
        <source>text boxes</source>
        <translation>テキストボックス</translation>
    </message>
    <message>
        <source>texts</source>
        <translation>テキスト</translation>
    </message>
    <message>
        <source>texts that differ from the best path</source>
        <translation>最尤経路と異なるテキスト</translation>
    </message>
    <message>
        <source>texts that look like formatting</source>
        <translation>書式指定に見えるテキスト</translation>
    </message>
    <message>
        <source>texts' own spacing</source>
        <translation>元の空白の位置</translation>
    </message>
    <message>
        <source>the JSON is nested more than {0} deep, or holds half of a UTF-16 surrogate pair</source>
        <translation>JSON の入れ子が {0} 段を超えているか、UTF-16 のサロゲートペアの片方だけがあります</translation>
    </message>
    <message>
        <source>the JSON is nested too deeply, or holds an enormous number</source>
        <translation>JSON の入れ子が深すぎるか、大きすぎる数値があります</translation>
    </message>
    <message>
        <source>the XML is nested more than {0} deep</source>
        <translation>XML の入れ子が {0} 段を超えています</translation>
    </message>
    <message>
        <source>the articles' weight must lie between 0 and 1, not {0}</source>
        <translation>記事の重みは 0 と 1 の間にしてください（現在は {0}）</translation>
    </message>
    <message>
        <source>the confidence</source>
        <translation>信頼度</translation>
    </message>
    <message>
        <source>the cut would go through the {0} '{1}'</source>
        <translation>{0}「{1}」の途中では分割できません</translation>
    </message>
    <message>
        <source>the disk is full; free some space, or set {0} to a folder on another disk</source>
        <translation>ディスクがいっぱいです。空きを作るか、{0} に別のディスクのフォルダーを指定してください</translation>
    </message>
    <message>
        <source>the documents that are set aside for testing</source>
        <translation>テスト用の文書</translation>
    </message>
    <message>
        <source>the duration</source>
        <translation>長さ</translation>
    </message>
    <message>
        <source>the encoder is still reading this text</source>
        <translation>エンコーダーがこのテキストを処理中</translation>
    </message>
    <message>
        <source>the encoder's word vectors</source>
        <translation>エンコーダの単語ベクトル</translation>
    </message>
    <message>
        <source>the end</source>
        <translation>終了時刻</translation>
    </message>
    <message>
        <source>the end ({0}) is before the start ({1})</source>
        <translation>終了（{0}）が開始（{1}）より前です</translation>
    </message>
    <message>
        <source>the extension names no format; choose one of {0} with --to</source>
        <translation>拡張子から形式を判別できません。--to で次から選んでください: {0}</translation>
    </message>
    <message>
        <source>the file type</source>
        <translation>ファイルの種類</translation>
    </message>
    <message>
        <source>the format “{format}” instead</source>
        <translation>「{format}」形式として読む</translation>
    </message>
    <message>
        <source>the gzip file is damaged or cut short</source>
        <translation>gzip ファイルが壊れているか、途中で切れています</translation>
    </message>
    <message>
        <source>the header promises {0} {1}-grams, but {2} came</source>
        <translation>ヘッダーでは {1}-gram が {0} 個ですが、実際は {2} 個です</translation>
    </message>
    <message>
        <source>the kept key '{0}'</source>
        <translation>保持だけしたキー「{0}」</translation>
    </message>
    <message>
        <source>the key '{0}'</source>
        <translation>キー「{0}」</translation>
    </message>
    <message>
        <source>the key {0} does not end in a rank, as utt-1 does</source>
        <translation>キー {0} が、utt-1 のように順位で終わっていません</translation>
    </message>
    <message>
        <source>the labels of a recording's regions as speakers</source>
        <translation>録音の区間のラベルを話者とする</translation>
    </message>
    <message>
        <source>the language scale must lie between 0 and {0}, not {1}</source>
        <translation>言語スケールは 0 から {0} の間にしてください（現在は {1}）</translation>
    </message>
    <message>
        <source>the last sentence has no EOS; is the file cut short?</source>
        <translation>最後の文に EOS がありません。ファイルが途中で切れていませんか</translation>
    </message>
    <message>
        <source>the last slot is not closed; is the file cut short?</source>
        <translation>最後のスロットが閉じていません。ファイルが途中で切れていませんか</translation>
    </message>
    <message>
        <source>the last tenth of each document</source>
        <translation>各文書の末尾 1 割</translation>
    </message>
    <message>
        <source>the lattice announces {0} {1}, but has {2}; is it cut short?</source>
        <translation>ラティスの{1:t}は {0} 個のはずですが、{2} 個しかありません。途中で切れていませんか</translation>
    </message>
    <message>
        <source>the lattice has a cycle: some link leads back to an earlier node</source>
        <translation>ラティスに閉路があります。前のノードに戻るリンクがあります</translation>
    </message>
    <message>
        <source>the lattice has more than {0:,} different timed words; prune it harder</source>
        <translation>ラティスの時刻付き単語が {0:,} 種類を超えています。もっと枝刈りしてください</translation>
    </message>
    <message>
        <source>the lattice has more than {0:,} links; have the recogniser prune it</source>
        <translation>ラティスのリンクが {0:,} 本を超えています。認識器で枝刈りしてください</translation>
    </message>
    <message>
        <source>the lattice has no links; is it cut short?</source>
        <translation>ラティスにリンクがありません。途中で切れていませんか</translation>
    </message>
    <message>
        <source>the line has more than {0:,} characters</source>
        <translation>行が {0:,} 文字を超えています</translation>
    </message>
    <message>
        <source>the lines above the first time as speech</source>
        <translation>最初の時刻より前の行も発話とする</translation>
    </message>
    <message>
        <source>the lines above the first time left out</source>
        <translation>最初の時刻より前の行を除く</translation>
    </message>
    <message>
        <source>the link has no {0}=</source>
        <translation>リンクに {0}= がありません</translation>
    </message>
    <message>
        <source>the link names node {0}, which no I= line defines</source>
        <translation>リンクが指すノード {0} は、どの I= の行にも定義されていません</translation>
    </message>
    <message>
        <source>the mesh should have 'align' lines 0 to {0}, but has {1}; is it cut short?</source>
        <translation>メッシュには 0 から {0} までの 'align' の行が必要ですが、{1} 行あります。途中で切れていませんか</translation>
    </message>
    <message>
        <source>the method 'svm' is for small corpora, up to {0:,} words in and around labelled utterances, and this one has {1:,}; use 'cascade', or train on a part</source>
        <translation>手法 'svm' は小さなコーパス向けで、ラベルのある発話とその前後で {0:,} 語までです（現在は {1:,} 語）。'cascade' を使うか、一部だけで学習してください</translation>
    </message>
    <message>
        <source>the model has no words</source>
        <translation>モデルに単語がありません</translation>
    </message>
    <message>
        <source>the model is cut short: {0} is missing</source>
        <translation>モデルが途中で切れています。{0} がありません</translation>
    </message>
    <message>
        <source>the model needs {0} while it is prepared, but the disk has {1} free; free some space, or set {2} to a folder on another disk</source>
        <translation>モデルの準備には {0} 必要ですが、ディスクの空きは {1} です。空きを作るか、{2} に別のディスクのフォルダーを指定してください</translation>
    </message>
    <message>
        <source>the model {0} knows only English; choose another</source>
        <translation>モデル {0} は英語専用です。別のモデルを選んでください</translation>
    </message>
    <message>
        <source>the names as part of the text</source>
        <translation>名前を本文の一部とする</translation>
    </message>
    <message>
        <source>the names as speakers</source>
        <translation>名前を話者とする</translation>
    </message>
    <message>
        <source>the number of tiers</source>
        <translation>注釈層の数</translation>
    </message>
    <message>
        <source>the object class</source>
        <translation>オブジェクトのクラス</translation>
    </message>
    <message>
        <source>the output of MeCab or CaboCha</source>
        <translation>MeCab や CaboCha の出力</translation>
    </message>
    <message>
        <source>the paragraphs as the transcript</source>
        <translation>段落を書き起こしとする</translation>
    </message>
    <message>
        <source>the pretrained model from the folder {0} is not on this machine, or has changed; get a copy of it, then run: spokenstudio models download FOLDER</source>
        <translation>フォルダー {0} の事前学習モデルがこのコンピューターにないか、変更されています。コピーを入手して、次を実行してください：spokenstudio models download FOLDER</translation>
    </message>
    <message>
        <source>the pretrained model {0} is damaged ({1}); remove it with `spokenstudio models remove {0}`, then download it again</source>
        <translation>事前学習モデル {0} が壊れています（{1}）。`spokenstudio models remove {0}` で削除してから、ダウンロードし直してください</translation>
    </message>
    <message>
        <source>the pretrained model {0} is not on this machine; get it with: spokenstudio models download {0}</source>
        <translation>事前学習モデル {0} がこのコンピューターにありません。次のコマンドで取得できます：spokenstudio models download {0}</translation>
    </message>
    <message>
        <source>the project's own speech is the base, and each segment is measured against the other segments.</source>
        <translation>プロジェクト自身の発話をベースとし、各区間をほかの区間に対して評価します。</translation>
    </message>
    <message>
        <source>the pruning threshold is a posterior, at least 0 and under 1, not {0}</source>
        <translation>枝刈りのしきい値は事後確率なので、0 以上 1 未満にしてください（現在は {0}）</translation>
    </message>
    <message>
        <source>the recogniser</source>
        <translation>音声認識器</translation>
    </message>
    <message>
        <source>the recogniser's marks around fillers</source>
        <translation>音声認識がフィラーに付けた記号</translation>
    </message>
    <message>
        <source>the recording is missing from {0}</source>
        <translation>録音が {0} に見つかりません</translation>
    </message>
    <message>
        <source>the regular expression '{0}' takes too long; make it simpler</source>
        <translation>正規表現 '{0}' は時間がかかりすぎます。もっと単純にしてください</translation>
    </message>
    <message>
        <source>the regular expression or its replacement is wrong: {0}</source>
        <translation>正規表現または置換後の文字列が正しくありません: {0}</translation>
    </message>
    <message>
        <source>the rules' verdict</source>
        <translation>規則による判定</translation>
    </message>
    <message>
        <source>the same words were tagged</source>
        <translation>同じ語句にタグが付いている</translation>
    </message>
    <message>
        <source>the score</source>
        <translation>スコア</translation>
    </message>
    <message>
        <source>the score after the tab</source>
        <translation>タブの後のスコア</translation>
    </message>
    <message>
        <source>the setting '{0}' must be a number like {1}, not '{2}'</source>
        <translation>設定 '{0}' は {1} のような数値にしてください（現在は '{2}'）</translation>
    </message>
    <message>
        <source>the setting '{0}' must be from {1} to {2}</source>
        <translation>設定 '{0}' は {1} から {2} の間にしてください</translation>
    </message>
    <message>
        <source>the setting '{0}' must be on or off, not '{1}'</source>
        <translation>設定 '{0}' は on か off にしてください（現在は '{1}'）</translation>
    </message>
    <message>
        <source>the setting '{0}' must be one of {1}, not '{2}'</source>
        <translation>設定 '{0}' は {1} のいずれかにしてください（現在は '{2}'）</translation>
    </message>
    <message>
        <source>the span {0} to {1} lies beyond the {2} characters of text</source>
        <translation>範囲 {0}〜{1} は、{2} 文字のテキストに収まりません</translation>
    </message>
    <message>
        <source>the span {0} to {1} needs a label, not {2}</source>
        <translation>範囲 {0}〜{1} にはラベルが必要です（現在は {2}）</translation>
    </message>
    <message>
        <source>the span {0} to {1} quotes {2}, but the text has {3}</source>
        <translation>範囲 {0}〜{1} は {2} を引用していますが、テキストでは {3} です</translation>
    </message>
    <message>
        <source>the speech alone</source>
        <translation>話し言葉のみ</translation>
    </message>
    <message>
        <source>the start</source>
        <translation>開始時刻</translation>
    </message>
    <message>
        <source>the table as the transcript</source>
        <translation>表を書き起こしとする</translation>
    </message>
    <message>
        <source>the task holds only a link to its text, {0}; put the text itself there and import the file again</source>
        <translation>タスクにはテキストへのリンク {0} しかありません。テキストそのものに置き換えてから、取り込み直してください</translation>
    </message>
    <message>
        <source>the threshold is a cosine, from 0 to 1, not {0}</source>
        <translation>しきい値はコサインなので、0 から 1 の間にしてください（現在は {0}）</translation>
    </message>
    <message>
        <source>the time scale</source>
        <translation>時刻の単位</translation>
    </message>
    <message>
        <source>the time slot '{0}' is given twice, with different times</source>
        <translation>タイムスロット '{0}' が異なる時刻で 2 回定義されています</translation>
    </message>
    <message>
        <source>the timed pieces as words, joined into utterances</source>
        <translation>時刻付きの断片を単語とみなし、発話にまとめる</translation>
    </message>
    <message>
        <source>the times as they stand</source>
        <translation>時刻をそのまま使う</translation>
    </message>
    <message>
        <source>the topic</source>
        <translation>話題</translation>
    </message>
    <message>
        <source>the word id {0} is not in {1}; is that the right list?</source>
        <translation>単語 ID {0} が {1} にありません。単語リストは合っていますか</translation>
    </message>
    <message>
        <source>the {0} boundary at {1} is given two values</source>
        <translation>位置 {1} の {0} の境界に、値が二つあります</translation>
    </message>
    <message>
        <source>the {0} must be above 0 and at most {1}, not {2}</source>
        <translation>{0:t}は 0 より大きく {1} 以下にしてください（現在は {2}）</translation>
    </message>
    <message>
        <source>there are no suggestions; {0}</source>
        <translation>提案がありません。{0:t}</translation>
    </message>
    <message>
        <source>there are no words to measure adaptation on</source>
        <translation>適応の効果を測るための単語がありません</translation>
    </message>
    <message>
        <source>there are no words yet: import a transcript</source>
        <translation>単語がまだありません。書き起こしを取り込んでください</translation>
    </message>
    <message>
        <source>there is already a label '{0}'; merge the two if they are the same</source>
        <translation>ラベル '{0}' はすでにあります。同じものなら統合してください</translation>
    </message>
    <message>
        <source>there is no language model yet: build one first</source>
        <translation>言語モデルがまだありません。先に構築してください</translation>
    </message>
    <message>
        <source>there is no other label '{0}' to merge into</source>
        <translation>統合先のラベル '{0}' がありません</translation>
    </message>
    <message>
        <source>there is no speech to adapt to: import a transcript</source>
        <translation>適応の対象になる発話がありません。書き起こしを取り込んでください</translation>
    </message>
    <message>
        <source>there is no such project</source>
        <translation>そのプロジェクトはありません</translation>
    </message>
    <message>
        <source>there is no text yet</source>
        <translation>テキストがまだありません</translation>
    </message>
    <message>
        <source>there is no utterance to write. Left out: {0}</source>
        <translation>書き出せる発話がありません。除外: {0}</translation>
    </message>
    <message>
        <source>third bunsetsu's {what}</source>
        <translation>3 つ先の文節の{what}</translation>
    </message>
    <message>
        <source>this document has no recording</source>
        <translation>この文書には録音がありません</translation>
    </message>
    <message>
        <source>this is a word lattice of SRILM, not a mesh; write it with -write-mesh</source>
        <translation>これは SRILM の単語ラティスで、メッシュではありません。-write-mesh で書き出してください</translation>
    </message>
    <message>
        <source>this model</source>
        <translation>このモデル</translation>
    </message>
    <message>
        <source>this n-gram is already on line {0}</source>
        <translation>この n-gram は {0} 行目にもあります</translation>
    </message>
    <message>
        <source>threshold</source>
        <translation>しきい値</translation>
    </message>
    <message>
        <source>times</source>
        <translation>時刻</translation>
    </message>
    <message>
        <source>times of day, counted from the first</source>
        <translation>時計の時刻とみなし、最初の時刻から数える</translation>
    </message>
    <message>
        <source>times without words</source>
        <translation>本文のない時刻</translation>
    </message>
    <message>
        <source>too much data</source>
        <translation>データが多すぎます</translation>
    </message>
    <message>
        <source>topic start</source>
        <translation>話題の開始</translation>
    </message>
    <message>
        <source>topic starts</source>
        <translation>話題の開始</translation>
    </message>
    <message>
        <source>topics</source>
        <translation>話題</translation>
    </message>
    <message>
        <source>turns each</source>
        <translation>ターンごと</translation>
    </message>
    <message>
        <source>turns without a speaker</source>
        <translation>話者のない区間</translation>
    </message>
    <message>
        <source>two tiers are named '{0}'; rename one of them</source>
        <translation>'{0}' という注釈層が 2 つあります。どちらかの名前を変えてください</translation>
    </message>
    <message>
        <source>type</source>
        <translation>入力</translation>
    </message>
    <message>
        <source>type unknown</source>
        <translation>種類不明</translation>
    </message>
    <message>
        <source>typed</source>
        <translation>手入力</translation>
    </message>
    <message>
        <source>unpack it first</source>
        <translation>先に展開してください</translation>
    </message>
    <message>
        <source>unpacks to more than {0} GB, which no model does</source>
        <translation>展開すると {0} GB を超えます。モデルではありえない大きさです</translation>
    </message>
    <message>
        <source>unpacks to more than {0} MB; split it into smaller files</source>
        <translation>展開すると {0} MB を超えます。小さいファイルに分けてください</translation>
    </message>
    <message>
        <source>utterance '{0}' of document '{1}' is already in the project with another text ('{2}'); was it split or joined? Otherwise give it a new id or document. Nothing of this file was imported</source>
        <translation>文書 '{1}' の発話 '{0}' は、別のテキスト（'{2}'）ですでにプロジェクトにあります。分割や結合をしていなければ、ID か文書名を変えてください。このファイルからは何も取り込んでいません</translation>
    </message>
    <message>
        <source>utterances without a word</source>
        <translation>語のない発話</translation>
    </message>
    <message>
        <source>valley of meaning over 25 words</source>
        <translation>文ベクトル類似度の谷（前後 25 語）</translation>
    </message>
    <message>
        <source>valley of meaning over 80 words</source>
        <translation>文ベクトル類似度の谷（前後 80 語）</translation>
    </message>
    <message>
        <source>valley of topics over 25 words</source>
        <translation>話題類似度の谷（前後 25 語）</translation>
    </message>
    <message>
        <source>valley of topics over 250 words</source>
        <translation>話題類似度の谷（前後 250 語）</translation>
    </message>
    <message>
        <source>valley of topics over 80 words</source>
        <translation>話題類似度の谷（前後 80 語）</translation>
    </message>
    <message>
        <source>valley of words over 25 words</source>
        <translation>語彙類似度の谷（前後 25 語）</translation>
    </message>
    <message>
        <source>valley of words over 250 words</source>
        <translation>語彙類似度の谷（前後 250 語）</translation>
    </message>
    <message>
        <source>valley of words over 80 words</source>
        <translation>語彙類似度の谷（前後 80 語）</translation>
    </message>
    <message>
        <source>vosk-transcriber JSON</source>
        <translation>vosk-transcriber の JSON</translation>
    </message>
    <message>
        <source>was trained with another revision of {0} than this machine has; get it with: spokenstudio models download {1}</source>
        <translation>このコンピューターにあるものとは別のリビジョンの {0} で学習されています。次のコマンドで取得できます：spokenstudio models download {1}</translation>
    </message>
    <message>
        <source>weak</source>
        <translation>弱境界</translation>
    </message>
    <message>
        <source>what the words mean here</source>
        <translation>この文脈での語の意味</translation>
    </message>
    <message>
        <source>whisper.cpp JSON</source>
        <translation>whisper.cpp の JSON</translation>
    </message>
    <message>
        <source>with word classes too</source>
        <translation>単語クラスも使う</translation>
    </message>
    <message>
        <source>without the encoder</source>
        <translation>エンコーダーなし</translation>
    </message>
    <message>
        <source>word</source>
        <translation>単語</translation>
    </message>
    <message>
        <source>word after the nouns</source>
        <translation>名詞列の次の単語</translation>
    </message>
    <message>
        <source>word is right</source>
        <translation>確認済みにする</translation>
    </message>
    <message>
        <source>word, any case</source>
        <translation>単語（小文字化）</translation>
    </message>
    <message>
        <source>words</source>
        <translation>単語</translation>
    </message>
    <message>
        <source>words after a cue's times</source>
        <translation>字幕の時刻の後ろの語</translation>
    </message>
    <message>
        <source>words' speakers that differ from their segment's</source>
        <translation>セグメントの話者と異なる単語の話者</translation>
    </message>
    <message>
        <source>would be replaced by brat's text file; choose another name for the export</source>
        <translation>brat のテキストファイルで上書きされてしまいます。書き出し先を別の名前にしてください</translation>
    </message>
    <message>
        <source>written</source>
        <translation>書き込み</translation>
    </message>
    <message>
        <source>{0:,.1f} s of sound are missing or damaged; was it copied whole?</source>
        <translation>音声のうち {0:,.1f} 秒が欠けているか壊れています。ファイル全体がコピーされているか確かめてください</translation>
    </message>
    <message>
        <source>{0:,} added</source>
        <translation>追加 {0:,} 件</translation>
    </message>
    <message>
        <source>{0:,} already there</source>
        <translation>既存 {0:,} 件</translation>
    </message>
    <message>
        <source>{0:,} marks contradict what the same annotator decided in the window, and were left out; import under another annotator's name to keep both.</source>
        <translation>同じ作業者がウィンドウで行った判断と矛盾する {0:,} 件を除きました。両方残すには、別の作業者名で取り込んでください。</translation>
    </message>
    <message>
        <source>{0:,} of {1:,} utterances were found in the recording.</source>
        <translation>{1:,} 件中 {0:,} 件の発話が録音の中に見つかりました。</translation>
    </message>
    <message>
        <source>{0:,} updated</source>
        <translation>更新 {0:,} 件</translation>
    </message>
    <message>
        <source>{0:,} words have tags other than O, LABEL-B or LABEL-I; they stay unknown.</source>
        <translation>O、LABEL-B、LABEL-I 以外のタグが付いた {0:,} 語は、不明のままにしました。</translation>
    </message>
    <message>
        <source>{0} ({1:,})</source>
        <translation>{0:t}（{1:,}）</translation>
    </message>
    <message>
        <source>{0} ({1:,}, from line {2})</source>
        <translation>{0:t}（{1:,} 件、{2} 行目から）</translation>
    </message>
    <message>
        <source>{0} cannot be downloaded while HF_HUB_OFFLINE is set</source>
        <translation>HF_HUB_OFFLINE が設定されているため、{0} をダウンロードできません</translation>
    </message>
    <message>
        <source>{0} cannot be {1}</source>
        <translation>{0:t}に {1} は使えません</translation>
    </message>
    <message>
        <source>{0} could not be downloaded from huggingface.co ({1}); check the connection and try again, or copy the model from another machine and give its folder</source>
        <translation>{0} を huggingface.co からダウンロードできませんでした（{1}）。接続を確認して再試行するか、ほかのコンピューターからモデルをコピーしてそのフォルダーを指定してください</translation>
    </message>
    <message>
        <source>{0} has its weights only as a PyTorch pickle, which can run code and is never opened; save it as safetensors with Transformers, and give that folder</source>
        <translation>{0} の重みは PyTorch の pickle 形式しかありません。任意のコードを実行できる形式のため開きません。Transformers で safetensors として保存し、そのフォルダーを指定してください</translation>
    </message>
    <message>
        <source>{0} has no cost in {1}</source>
        <translation>{0} のコストが {1} にありません</translation>
    </message>
    <message>
        <source>{0} has no tokenizer that can be read; it needs a tokenizer.json</source>
        <translation>{0} には読み込めるトークナイザーがありません。tokenizer.json が必要です</translation>
    </message>
    <message>
        <source>{0} has no weights: neither model.safetensors nor CTranslate2's model.bin</source>
        <translation>{0} には重み（model.safetensors または CTranslate2 の model.bin）がありません</translation>
    </message>
    <message>
        <source>{0} in quotes</source>
        <translation>引用符で囲んだ{0:t}</translation>
    </message>
    <message>
        <source>{0} is a Whisper model, but an encoder must be like BERT or RoBERTa</source>
        <translation>{0} は Whisper モデルです。エンコーダーには BERT や RoBERTa 系のモデルが必要です</translation>
    </message>
    <message>
        <source>{0} is a model of type '{1}' that cannot be used; Whisper and plain encoders of type {2} can</source>
        <translation>{0} は「{1}」型のモデルで、使用できません。使えるのは Whisper と、{2} 型の標準的なエンコーダーです</translation>
    </message>
    <message>
        <source>{0} is a text encoder, but transcribing needs a Whisper model</source>
        <translation>{0} はテキストエンコーダーです。文字起こしには Whisper モデルが必要です</translation>
    </message>
    <message>
        <source>{0} is damaged or incomplete ({1}); get a new copy of it</source>
        <translation>{0} は壊れているか不完全です（{1}）。入手し直してください</translation>
    </message>
    <message>
        <source>{0} is gated; accept its terms on huggingface.co and sign in with `hf auth login`</source>
        <translation>{0} には利用制限があります。huggingface.co で規約に同意し、`hf auth login` でサインインしてください</translation>
    </message>
    <message>
        <source>{0} is neither a folder nor a model on huggingface.co; check the name</source>
        <translation>{0} というフォルダーも huggingface.co 上のモデルもありません。名前を確認してください</translation>
    </message>
    <message>
        <source>{0} is not a model in the Transformers or CTranslate2 layout: it has no config.json</source>
        <translation>{0} は Transformers 形式や CTranslate2 形式のモデルではありません（config.json がありません）</translation>
    </message>
    <message>
        <source>{0} is not among the downloaded models</source>
        <translation>{0} はダウンロードされていません</translation>
    </message>
    <message>
        <source>{0} is not {1} text; name the encoding</source>
        <translation>{0} は {1} のテキストではありません。文字コードを指定してください</translation>
    </message>
    <message>
        <source>{0} marks</source>
        <translation>{0:t}のマーク</translation>
    </message>
    <message>
        <source>{0} must be a number, not {1}</source>
        <translation>{0:t}は数値にしてください（現在は {1}）</translation>
    </message>
    <message>
        <source>{0} must be a whole number, not {1}</source>
        <translation>{0:t}は整数にしてください（現在は {1}）</translation>
    </message>
    <message>
        <source>{0} must be milliseconds, not '{1}'</source>
        <translation>{0} はミリ秒でなければなりませんが、「{1}」です</translation>
    </message>
    <message>
        <source>{0} overlaps {1}; spans cannot nest or overlap</source>
        <translation>{0} と {1} が重なっています。範囲を入れ子にしたり重ねたりはできません</translation>
    </message>
    <message>
        <source>{0} syncs this folder, which can damage an open project. Keep the project elsewhere, and copy exports or backups here.</source>
        <translation>このフォルダーは {0} で同期されているため、開いているプロジェクトが壊れるおそれがあります。プロジェクトは別の場所に置き、ここには書き出しやバックアップをコピーしてください。</translation>
    </message>
    <message>
        <source>{0}: {1} recordings, such as '{2}', are in no earlier file.</source>
        <translation>{0}: 先のファイルにない録音が {1} 件あります（'{2}' など）。</translation>
    </message>
    <message>
        <source>{0}; `spokenstudio import` makes one</source>
        <translation>{0:t}。`spokenstudio import` で作成できます</translation>
    </message>
    <message>
        <source>{chance:.0%} likely to be right</source>
        <translation>正しい確率 {chance:.0%}</translation>
    </message>
    <message>
        <source>{common:,} of {size:,} words count as common.</source>
        <translation>{size:,} 語のうち {common:,} 語が一般語です。</translation>
    </message>
    <message>
        <source>{complete} of {total} utterances complete, {touched} begun</source>
        <translation>{total} 発話中、確定済み {complete}、着手済み {touched}</translation>
    </message>
    <message>
        <source>{count:,} found</source>
        <translation>{count:,} 件</translation>
    </message>
    <message>
        <source>{count} more in the queue</source>
        <translation>ほかに {count} 件が待機中</translation>
    </message>
    <message>
        <source>{count} recordings are transcribed one after another.</source>
        <translation>{count} 件の録音を順に文字起こしします。</translation>
    </message>
    <message>
        <source>{layer}: F {f1}, κ {kappa:.2f}, places: {overlap:,}</source>
        <translation>{layer}: F {f1}、κ {kappa:.2f}（{overlap:,} 箇所）</translation>
    </message>
    <message>
        <source>{method}, from the transcripts alone</source>
        <translation>{method}（書き起こしのみ）</translation>
    </message>
    <message>
        <source>{method}, swept</source>
        <translation>{method}（しきい値別）</translation>
    </message>
    <message>
        <source>{method}, with {base}</source>
        <translation>{method}（{base} を使用）</translation>
    </message>
    <message>
        <source>{name} had that key, and now has none.</source>
        <translation>このキーを使っていた {name} は、キーなしになりました。</translation>
    </message>
    <message>
        <source>{name} waits for its model; you can listen meanwhile</source>
        <translation>{name} はモデルの準備待ちです。その間も再生できます</translation>
    </message>
    <message>
        <source>{path} is damaged. Restore the newest sound backup? The damaged file is kept beside it.</source>
        <translation>{path} は破損しています。最新の正常なバックアップから復元しますか？破損したファイルは同じ場所に残します。</translation>
    </message>
    <message>
        <source>{seconds:.1f} s</source>
        <translation>{seconds:.1f} 秒</translation>
    </message>
    <message>
        <source>{seconds:.2f} s</source>
        <translation>{seconds:.2f} 秒</translation>
    </message>
    <message>
        <source>{size} to download</source>
        <translation>未取得（{size}）</translation>
    </message>
    <message>
        <source>{type} clause end</source>
        <translation>節境界（{type}）</translation>
    </message>
    <message>
        <source>{use} (recommended)</source>
        <translation>{use}（推奨）</translation>
    </message>
    <message>
        <source>{what} after</source>
        <translation>直後の{what}</translation>
    </message>
    <message>
        <source>{what} after any fillers</source>
        <translation>フィラーを飛ばした次の{what}</translation>
    </message>
    <message>
        <source>{what} before</source>
        <translation>直前の{what}</translation>
    </message>
    <message>
        <source>{what} before any fillers</source>
        <translation>フィラーを飛ばした前の{what}</translation>
    </message>
    <message>
        <source>{what} {count} after</source>
        <translation>{count} つ後の{what}</translation>
    </message>
    <message>
        <source>{what} {count} before</source>
        <translation>{count} つ前の{what}</translation>
    </message>
    <message>
        <source>{words}: rejected as {label}</source>
        <translation>{words}：{label} を却下</translation>
    </message>
    <message>
        <source>{words}: {label}</source>
        <translation>{words}：{label}</translation>
    </message>
    <message>
        <source>× Reject</source>
        <translation>× 却下</translation>
    </message>
    <message>
        <source>“{name}” gets times and alternatives from {file}. Its text and decisions stay.</source>
        <translation>「{name}」に {file} から時刻と候補を付けます。テキストと判断はそのまま残ります。</translation>
    </message>
    <message>
        <source>“{name}” is its transcript: give that times and alternatives</source>
        <translation>「{name}」はこの録音の書き起こしなので、時刻と候補を付ける</translation>
    </message>
    <message>
        <source>✓ Accept</source>
        <translation>✓ 採用</translation>
    </message>
</context>
</TS>
